# A project of its own, built against an installed Vocalise.
cmake_minimum_required(VERSION 3.25)
project(Outside LANGUAGES CXX)

find_package(Vocalise 0.1 REQUIRED)

add_executable(fifth main.cpp)
target_link_libraries(fifth PRIVATE Vocalise::analysis Vocalise::synthesis Vocalise::storage)
