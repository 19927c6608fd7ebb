cmake_minimum_required(VERSION 3.25)
project(tour LANGUAGES CXX)

find_package(nanozinc 0.1 REQUIRED COMPONENTS gecode)
add_executable(driver driver.cpp)
target_link_libraries(driver PRIVATE nanozinc::nanozinc nanozinc::gecode)
