option(VOCALISE_WARNINGS_AS_ERRORS "Stop the build on any warning" OFF)
set(CMAKE_COMPILE_WARNING_AS_ERROR ${VOCALISE_WARNINGS_AS_ERRORS})
option(VOCALISE_UNITY_BUILD "Compile up to sixteen files of a library as one, which is much quicker from cold" ON)

find_program(CCACHE ccache)
if(CCACHE)
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()

if(MSVC)
    add_compile_options(/W3 /utf-8)
else()
    add_compile_options(-Wall -Wextra -Wshadow -Wfloat-conversion -Wnon-virtual-dtor -Wno-missing-field-initializers)
    # GCC sees an unset string in a nested aggregate initialiser, depending on which files share a unity batch.
    add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
    # Nothing reads errno or floating-point traps, and keeping them stops loops with sqrt or min from vectorising.
    add_compile_options(-fno-math-errno -fno-trapping-math)
endif()

# The target "syntax" reads each source and each installed header alone, since unity batches hide a missing include.
add_custom_target(syntax)

# vocalise_check_alone(NAME TARGET FILE...) adds the files to "syntax", with the flags of TARGET.
function(vocalise_check_alone name target)
    add_library(${name}_alone OBJECT EXCLUDE_FROM_ALL ${ARGN})
    set_target_properties(${name}_alone PROPERTIES
        AUTOMOC OFF
        CXX_COMPILER_LAUNCHER ""  # From cold, ccache would read every file twice.
        EXPORT_COMPILE_COMMANDS OFF
        COMPILE_DEFINITIONS $<TARGET_PROPERTY:${target},COMPILE_DEFINITIONS>
        COMPILE_OPTIONS "$<TARGET_PROPERTY:${target},COMPILE_OPTIONS>;-fsyntax-only;-w"
        INCLUDE_DIRECTORIES $<TARGET_PROPERTY:${target},INCLUDE_DIRECTORIES>)
    add_dependencies(syntax ${name}_alone)
endfunction()

# A static library whose headers are included by their path from the project's root.
function(vocalise_library name)
    add_library(vocalise_${name} STATIC ${ARGN})
    add_library(Vocalise::${name} ALIAS vocalise_${name})
    target_include_directories(vocalise_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
    set_target_properties(vocalise_${name} PROPERTIES UNITY_BUILD ${VOCALISE_UNITY_BUILD} UNITY_BUILD_BATCH_SIZE 16)
    vocalise_check_alone(${name} vocalise_${name} ${ARGN})
endfunction()
