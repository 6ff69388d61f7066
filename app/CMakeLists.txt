add_subdirectory(workflow)
add_subdirectory(cli)
add_subdirectory(gui)
