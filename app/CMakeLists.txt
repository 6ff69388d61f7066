add_subdirectory(workflow)
add_subdirectory(cli)
