# shellcheck shell=bash
# Shared by the scripts, which source it: moves to the project's root and defines `configure`.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# configure FOLDER [MESON-OPTION...]: sets up a build folder, or brings an old one up to date.
# It prints nothing unless it fails.
configure() {
    local folder=$1 output again=()
    shift
    if [ -f "$folder/build.ninja" ]; then
        if [ "$(cat "$folder/options.txt" 2>/dev/null)" = "$*" ]; then
            output=$(ninja -C "$folder" build.ninja 2>&1) && return
        fi
        again=(--wipe)
    fi
    if ! output=$(meson setup "${again[@]}" "$folder" "$@" 2>&1); then
        echo "$output" >&2
        return 1
    fi
    echo "$*" >"$folder/options.txt"
}
