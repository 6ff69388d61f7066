# The program offers what fits, and a tab brings it in each shell.
source "$(dirname "$0")/common.sh"
require fish zsh
install_components programs

offered() {
    vocalise complete vocalise "$@" | cut -f 1 | paste -s -d ' '
}
expect_equal "$(offered '')" "words $(commands_in_help | paste -s -d ' ')"
for command in $(commands_in_help); do
    options=$(offered "$command" --)
    for option in $(options_in_help vocalise "$command"); do
        expect_mention "$options " " $option "
    done
done
expect_equal "$(offered new alto --language '')" "words en fr ja"
expect_equal "$(offered record --bits=)" "words 16 24 32"
expect_equal "$(offered analyze --envelope '')" "words all-pole multi-frame true"
expect_equal "$(offered sing --semitones -3 '')" folders
expect_equal "$(offered sing --lyrics build alto '')" files
expect_equal "$(offered sing alto -- -)" files
expect_equal "$(offered sing alto --lyrics '')" words
expect_equal "$(offered sing alto --unknown=)" words

# Of the two that start with "al", only one is a folder.
mkdir alto
touch alone.cfg 'my song.cfg'
lines=(
    'vocalise transf' 'vocalise transform'
    'vocalise sing alto --eng' 'vocalise sing alto --engine'
    'vocalise new alto --language j' 'vocalise new alto --language ja'
    'vocalise export alto --format=textg' 'vocalise export alto --format=textgrid'
    'vocalise build al' 'vocalise build alto'
    'vocalise sing alto my' 'vocalise sing alto my song.cfg'
    'vocalise sing alto my\ s' 'vocalise sing alto my song.cfg'
    'vocalise import alto --prompts=alo' 'vocalise import alto --prompts=alone.cfg'
    'vocalise sing alto --lyrics alo' 'vocalise sing alto --lyrics alo'
    "vocalise sing alto --notes 'C4 E4' --pin 1:a --engine=s" 'vocalise sing alto --notes C4 E4 --pin 1:a --engine=svp'
)
typed=()
expected=()
for ((index = 0; index < ${#lines[@]}; index += 2)); do
    typed+=("${lines[index]}")
    expected+=("${lines[index + 1]}")
done

# Shells differ in whether a folder keeps its slash.
expect_completion_in() {
    local result
    result=$(timeout 120 zsh -f "$checkout/tests/install/type-into.zsh" "$1" "$2" "${typed[@]}" | sed 's|/$||')
    diff <(printf '%s\n' "${expected[@]}") - <<<"$result" || fail "in $1"
}
export XDG_DATA_DIRS=$prefix/share
expect_completion_in 'bash --norc' 'PS1=PROMPT\>; source /usr/share/bash-completion/bash_completion'
expect_completion_in 'zsh -f' \
    'PS1=PROMPT\>; bindkey -e; fpath+=$XDG_DATA_DIRS/zsh/site-functions; autoload compinit; compinit -u -D'
# With this folder there, fish does not start to read every manual page of the system.
mkdir -p .local/share/fish/generated_completions
expect_completion_in fish 'function fish_prompt; echo PROMPT\>; end; set fish_autosuggestion_enabled 0'
