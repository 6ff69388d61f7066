# Completion for fish. The program says what fits, so this knows no command or option.

function __vocalise_candidates
    set -l before (commandline --current-process --tokenize --cut-at-cursor)
    set -l typed (commandline --current-token --cut-at-cursor)
    set -l program (string replace --regex '^~' $HOME -- $before[1])
    set -l offer ($program complete vocalise $before[2..] "$typed" 2>/dev/null)
    set -l option (string match --regex -- '^--[^=]*=' "$typed")
    set -l value (string replace --regex -- '^--[^=]*=' '' "$typed")
    switch "$offer[1]"
        case files
            # A command with no completions of its own gets fish's, which are files.
            string join \n -- "$option"(complete --do-complete "__vocalise_any_file $value")
        case folders
            string join \n -- "$option"(__fish_complete_directories "$value")
        case words
            string join \n -- "$option"$offer[2..]
    end
end

complete --command vocalise --no-files --arguments '(__vocalise_candidates)'
