name: "A"
text_file_encoding: shift_jis
default_phonemizer: x
subbanks:
- &s {color: soft, prefix: "", suffix: _C4}
- *s
