# Every build compiles and lints the entry points; only the `fuzz` preset links them with libFuzzer.
add_library(fuzz_entry OBJECT Fuzzer.cpp)
target_link_libraries(fuzz_entry PUBLIC Vocalise::analysis)
set_target_properties(fuzz_entry PROPERTIES AUTOMOC OFF)

if(VOCALISE_FUZZ)
    add_executable(fuzzer Targets.cpp)
    target_link_libraries(fuzzer PRIVATE fuzz_entry Vocalise::workflow)
    target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
    set_target_properties(fuzzer PROPERTIES AUTOMOC OFF)
endif()

target_sources(HostileInputTest PRIVATE Targets.cpp)
set_target_properties(HostileInputTest PROPERTIES UNITY_BUILD ${VOCALISE_UNITY_BUILD})
target_link_libraries(HostileInputTest PRIVATE PkgConfig::zip)
target_compile_definitions(HostileInputTest PRIVATE VOCALISE_FUZZ_INPUTS="${CMAKE_CURRENT_SOURCE_DIR}/inputs")
add_dependencies(HostileInputTest vocalise)
