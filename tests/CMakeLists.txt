find_package(Qt6 REQUIRED COMPONENTS Test)
set(CMAKE_AUTOMOC ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
set(VOCALISE_SHARED_DIR ${PROJECT_SOURCE_DIR}/../shared CACHE PATH "Corpora and the scorer; tests skip without them")

vocalise_library(testing
    support/Banks.cpp
    support/JoinSurvey.cpp
    support/ModelSurvey.cpp
    support/Program.cpp
    support/ScoreFiles.cpp
    support/ScriptedSession.cpp
    support/Signals.cpp
    support/SmallDisk.cpp
    support/SoundServer.cpp
    support/ToneBank.cpp
    support/PlantedFaults.cpp
)
target_link_libraries(vocalise_testing PUBLIC Vocalise::workflow Qt6::Test PRIVATE PkgConfig::zip)
target_compile_definitions(vocalise_testing PUBLIC
    VOCALISE_PROGRAM="$<TARGET_FILE:vocalise>"
    VOCALISE_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
    VOCALISE_SHARED_DIR="${VOCALISE_SHARED_DIR}")

# GCC 12 sees an overlap in "literal" + std::string that is not there (its bug 105651).
target_compile_options(vocalise_testing PUBLIC $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)

vocalise_library(driving support/Studio.cpp)
target_link_libraries(vocalise_driving PUBLIC Vocalise::testing Vocalise::gui)

# Qt Test exits with 0 when it skips. This matches its summary where it skipped something and nothing failed, and only
# at the very end of the output, so that a sanitizer's report after it still fails the test.
set(skipped " 0 failed, [1-9][0-9]* skipped[^\n]*\n[*]+ Finished testing of [A-Za-z]+ [*]+\n$")

# vocalise_tests(FOLDER NAME...) makes a test of each FOLDER/NAME.cpp, with the folder as its label.
function(vocalise_tests folder)
    foreach(name IN LISTS ARGN)
        add_executable(${name} ${folder}/${name}.cpp)
        set_property(DIRECTORY APPEND PROPERTY testSources ${folder}/${name}.cpp)
        target_link_libraries(${name} PRIVATE Vocalise::testing)
        # The work is done in the libraries, so optimising a test's own code would only slow the build.
        target_compile_options(${name} PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-Og>)
        add_test(NAME ${name} COMMAND ${name})
        set_tests_properties(${name} PROPERTIES LABELS ${folder} TIMEOUT 900 ENVIRONMENT QT_QPA_PLATFORM=offscreen
            SKIP_REGULAR_EXPRESSION "${skipped}")
    endforeach()
endfunction()

vocalise_tests(analysis AlignmentTest AnalyserTest EnvelopeTest ModelsTest PitchTest QualityTest SourceTest TrellisTest)
vocalise_tests(synthesis ControlTest EffectsTest EngineTest LiveTest SingerTest StyleTest)
vocalise_tests(storage AudioFileTest BankTest ExchangeFormatsTest LongevityTest ScoreTest TextFormatsTest
    TypedTextTest UnfinishedAudioTest)
vocalise_tests(recording CaptureTest DropoutTest LanguageTest MicrophoneTest PronouncerTest ScriptTest SessionTest)
vocalise_tests(app BreathsTest BuildTest CommandLineTest CorrectionsTest ExportTest ExpressionTest ForeignImportTest
    HousekeepingTest ImportTest LyricsTest MismatchTest TeamTest TypedImportTest VoiceModelsTest WordsTest)
vocalise_tests(editor EditorTest ListeningTest SingTest StudioTest)
vocalise_tests(faults DamageTest FaultTest)
vocalise_tests(accuracy RealSingingTest)
vocalise_tests(fuzz HostileInputTest)
vocalise_tests(structure LayersTest)
add_subdirectory(fuzz)

include(${PROJECT_SOURCE_DIR}/cmake/LintBatches.cmake)
get_property(testSources DIRECTORY PROPERTY testSources)
list(REMOVE_ITEM testSources fuzz/HostileInputTest.cpp)  # It is in a unity batch already.
vocalise_lint_batches("Vocalise::driving;PkgConfig::sndfile" ${testSources})

target_link_libraries(AudioFileTest PRIVATE PkgConfig::sndfile)
target_link_libraries(UnfinishedAudioTest PRIVATE PkgConfig::sndfile)
foreach(name EditorTest FaultTest ListeningTest MicrophoneTest SingTest StudioTest)
    target_link_libraries(${name} PRIVATE Vocalise::driving)
endforeach()
# Sound is played in real time, and a busy machine would drop some.
set_tests_properties(ListeningTest MicrophoneTest PROPERTIES RUN_SERIAL ON)
foreach(name CommandLineTest DamageTest ExpressionTest FaultTest HousekeepingTest ListeningTest LiveTest LongevityTest
        MicrophoneTest RealSingingTest TeamTest VoiceModelsTest)
    add_dependencies(${name} vocalise)
endforeach()

# The cases at the limits that take seconds are a test of their own, which is skipped unless it is asked for.
set_tests_properties(HostileInputTest PROPERTIES ENVIRONMENT_MODIFICATION VOCALISE_TEST_LARGEST=unset:)
add_test(NAME LargestInputTest COMMAND sh -c "test -n \"$VOCALISE_TEST_LARGEST\" || exit 77; exec \"$@\"" sh
    $<TARGET_FILE:HostileInputTest> oneTooManyIsRefusedWithTheFileAndTheLimit theLargestWithinALimitFitsInMemory)
set_tests_properties(LargestInputTest PROPERTIES LABELS fuzz TIMEOUT 900 SKIP_RETURN_CODE 77)

add_executable(learn-refiner tools/LearnRefiner.cpp)
target_link_libraries(learn-refiner PRIVATE Vocalise::workflow)

find_package(benchmark REQUIRED)
set(benchmarkSources
    bench/AnalysisBench.cpp bench/BankBench.cpp bench/EditorBench.cpp bench/RecordingBench.cpp bench/ScaleBench.cpp
    bench/main.cpp)
add_executable(benchmarks ${benchmarkSources})
vocalise_check_alone(benchmarks benchmarks ${benchmarkSources})
target_link_libraries(benchmarks PRIVATE Vocalise::driving benchmark::benchmark)
add_dependencies(benchmarks vocalise)
set_target_properties(benchmarks PROPERTIES UNITY_BUILD ${VOCALISE_UNITY_BUILD})
