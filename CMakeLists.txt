cmake_minimum_required(VERSION 3.25)
project(nanozinc VERSION 0.1.0 LANGUAGES CXX)

option(NANOZINC_BUILD_TESTS "Build the tests, examples and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(NANOZINC_INSTALL "Make the install rules" ${PROJECT_IS_TOP_LEVEL})
option(NANOZINC_WERROR "Treat warnings as errors" ${PROJECT_IS_TOP_LEVEL})

# Most of a file's compile time goes to its headers, so several are compiled as one.
option(NANOZINC_UNITY_BUILD "Compile the files of a target in batches" ON)
set(CMAKE_UNITY_BUILD ${NANOZINC_UNITY_BUILD})

include(cmake/toolchain.cmake)
include(cmake/layers.cmake)

find_package(Boost 1.74 REQUIRED)
find_package(fmt 9 REQUIRED)
find_package(Threads REQUIRED)

# In dependency order: a folder may include only those before it.
foreach(folder support trail store cse propagate bytecode interpreter syntax types microzinc codegen
               api solvers search cli)
  add_subdirectory(src/${folder})
endforeach()

if(NANOZINC_INSTALL)
  include(cmake/install.cmake)
endif()

if(NANOZINC_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(examples)
  add_subdirectory(benchmarks)
endif()
