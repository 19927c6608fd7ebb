cmake_minimum_required(VERSION 3.25)
project(driver LANGUAGES CXX)

find_package(nanozinc REQUIRED)
add_executable(driver driver.cpp)
target_link_libraries(driver PRIVATE nanozinc::nanozinc nanozinc::gecode)
