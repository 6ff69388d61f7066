# Completion for bash. The program says what fits, so this knows no command or option.

_vocalise() {
    local cur prev words cword split offer
    _init_completion -s -n : || return
    mapfile -t offer < <("${1/#\~/$HOME}" complete vocalise "${words[@]:1:cword}" 2>/dev/null | cut -f 1)
    case ${offer[0]-} in
    files) _filedir ;;
    folders) _filedir -d ;;
    words) mapfile -t COMPREPLY < <(compgen -W "${offer[*]:1}" -- "$cur") ;;
    esac
    __ltrim_colon_completions "$cur"
}

complete -F _vocalise vocalise
