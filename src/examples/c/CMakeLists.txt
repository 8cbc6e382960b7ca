cmake_minimum_required(VERSION 3.13)
project(quickstart C)

find_package(Scrubjay 1 REQUIRED)
add_executable(quickstart quickstart.c)
target_link_libraries(quickstart PRIVATE Scrubjay::scrubjay)
