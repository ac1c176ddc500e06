# Completion for bash. It asks the command itself, so it knows every option there is.
# shellcheck shell=bash

_scanlight_words() {
    local program=$1 current=$2 previous=$3 command=${COMP_WORDS[1]}
    if [ "$COMP_CWORD" = 1 ]; then
        "$program" --help | sed -n 's/^  \([a-z]*\) .*/\1/p'
        return
    fi
    case $previous in
        --display) echo auto drm fbdev memory window ;;
        --format) echo xrgb8888 rgb888 rgb565 indexed8 gray8 gray1 ;;
        --rotate) echo 0 90 180 270 ;;
        --buffering) echo shadow direct ;;
        *)
            case $current:$command:$previous in
                -*) "$program" "$command" --help | sed -n 's/^  \(--[a-z-]*\).*/\1/p' ;;
                *:demo:demo | *:pattern:pattern) "$program" "$command" --list ;;
                *:send:send) echo key text click drag touch move scroll event pause step resume sync stats quit ;;
            esac
            ;;
    esac
}

_scanlight() {
    mapfile -t COMPREPLY < <(compgen -W "$(_scanlight_words "$@" 2>/dev/null)" -- "$2")
}

complete -o default -F _scanlight scanlight
