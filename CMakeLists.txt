cmake_minimum_required(VERSION 3.25)
project(Vocalise VERSION 0.1.0 DESCRIPTION "Builds singing-voice databases" LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

if(NOT CMAKE_INSTALL_DOCDIR)
    set(CMAKE_INSTALL_DOCDIR share/doc/vocalise)  # the default would have the project's capital
endif()
include(GNUInstallDirs)
include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)

add_subdirectory(analysis)
add_subdirectory(synthesis)
add_subdirectory(storage)
add_subdirectory(recording)
add_subdirectory(app)

add_subdirectory(packaging)
include(cmake/InstallLibraries.cmake)
include(cmake/DebianPackages.cmake)

option(BUILD_TESTING "Build the tests and benchmarks" ON)
if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
    add_subdirectory(tests/install)
endif()
