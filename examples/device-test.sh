#!/bin/sh
# A whole device test with no sleeps: device-test.sh PROGRAM, for the program in first.c.
#
# As root on a device, it watches the real screen and injects real input. With
# SCANLIGHT_DISPLAY=memory and SCANLIGHT_CONTROL=PATH it runs anywhere, as any user.
set -eu
export SCANLIGHT_MODE=800x600

# reference FILE X Y: draws what the screen should show when the spot is at X Y.
reference() {
    SCANLIGHT_CONTROL='' scanlight draw --display memory --output "$1" <<END
clear #102850
text 20 30 "Click anywhere"
fill-circle $2 $3 40
END
}
reference started.png 400 300
reference touched.png 650 120

"$1" &
program=$!
trap 'kill $program 2>/dev/null' EXIT

scanlight expect started.png --timeout 60
scanlight send touch 650 120
scanlight expect touched.png --timeout 60 --diff difference.png

# A key must change nothing.
scanlight send key space
scanlight expect touched.png --still 0.2 --timeout 60

scanlight send key ctrl+c
wait $program || [ $? = 130 ]
trap - EXIT
echo passed
