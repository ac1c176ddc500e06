#!/bin/sh
# A visitors' book for a screen in public: kiosk.sh [FILE]
# It works with touch, a mouse, a keyboard or a dial, and starts over when someone walks away.
[ -n "${SCANLIGHT_KIOSK:-}" ] || exec scanlight kiosk --locked -- sh "$0" "$@"
book=${1:-visitors.tsv}

banner() {
    printf '%s\n' 'clear #16324f' 'font-size 32' "text 24 52 \"$1\"" "wait $2" | scanlight draw
}

while banner "Welcome" 0; do
    scanlight choose "Sign in" >/dev/null || exit
    name=$(scanlight ask --timeout 60 --max-length 60 "Your name") || continue
    place=$(scanlight choose --timeout 60 --title "Where to?" Office Workshop Garden) || continue
    printf '%s\t%s\t%s\n' "$(date +%FT%T)" "$name" "$place" >>"$book"
    banner "Thank you. Someone will fetch you." 3
done
