# shellcheck shell=bash
# Bash completion for anfc. The flags and their choices come from `anfc --help`.
_anfc() {
    local line=${COMP_LINE:0:COMP_POINT} flags choices
    local word=${line##*[[:space:]]}
    flags=$("$1" --help 2>/dev/null | sed -n 's/^  \(-[^ ]*\).*/\1/p')
    COMPREPLY=() # left empty, it completes the names of files
    case $word in
    --*=*)
        choices=$(sed -n "s/^${word%%[^a-z-]*}=\(.*|.*\)/\1/p" <<<"$flags")
        mapfile -t COMPREPLY < <(compgen -W "${choices//|/ }" -- "${word#*=}")
        ;;
    -*)
        mapfile -t COMPREPLY < <(compgen -W "$(sed -E 's/^(-[A-Z])[A-Z].*/\1/; s/=.+/=/' <<<"$flags")" -- "$word")
        if [[ ${COMPREPLY[*]} == *= ]]; then
            compopt -o nospace 2>/dev/null
        fi
        ;;
    esac
}
complete -o default -F _anfc anfc
