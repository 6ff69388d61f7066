# Every build compiles and lints the entry points; only the `fuzz` preset links them with libFuzzer.
vocalise_library(fuzzing Targets.cpp)
target_link_libraries(vocalise_fuzzing PUBLIC Vocalise::workflow)
add_library(fuzz_entry OBJECT Fuzzer.cpp)
target_link_libraries(fuzz_entry PUBLIC Vocalise::fuzzing)
set_target_properties(vocalise_fuzzing fuzz_entry PROPERTIES AUTOMOC OFF)

if(VOCALISE_FUZZ)
    add_executable(fuzzer)
    target_link_libraries(fuzzer PRIVATE fuzz_entry)
    target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
    set_target_properties(fuzzer PROPERTIES AUTOMOC OFF)
endif()
