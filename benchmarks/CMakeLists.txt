find_package(benchmark REQUIRED)

# nanozinc_benchmark(<name> [<library>...]) builds <name>.cpp.
function(nanozinc_benchmark name)
  add_executable(${name} ${name}.cpp)
  nanozinc_set_warnings(${name})
  target_link_libraries(${name} PRIVATE nanozinc::nanozinc fmt::fmt ${ARGN})
endfunction()

add_executable(empty_program empty_program.cpp)
nanozinc_set_warnings(empty_program)

nanozinc_benchmark(scopes benchmark::benchmark_main)
nanozinc_benchmark(million_rounds)
nanozinc_benchmark(api_loops)
nanozinc_benchmark(radiation_optima nanozinc::gecode)
nanozinc_benchmark(subproblem_rounds nanozinc::gecode)
nanozinc_benchmark(swap_rounds nanozinc::gecode)
nanozinc_benchmark(gbac_round nanozinc::gecode)
add_dependencies(gbac_round nanozinc_command)
target_compile_definitions(gbac_round PRIVATE
  NEIGHBOURHOODS="${CMAKE_CURRENT_SOURCE_DIR}/gbac_neighbourhoods.mzn"
  NANOZINC_COMMAND="$<TARGET_FILE:nanozinc_command>")

if(TARGET nanozinc::cbc)
  nanozinc_benchmark(cbc_warm_start nanozinc::cbc)
  target_compile_definitions(cbc_warm_start PRIVATE MODEL="${CMAKE_CURRENT_SOURCE_DIR}/depots.mzn")
endif()
nanozinc_benchmark(solver_levels nanozinc::gecode)
target_compile_definitions(solver_levels PRIVATE
  NEIGHBOURHOODS="${CMAKE_CURRENT_SOURCE_DIR}/gbac_neighbourhoods.mzn")
nanozinc_benchmark(chapter_experiments nanozinc::gecode nanozinc::flatzinc)
target_compile_definitions(chapter_experiments PRIVATE
  CHAPTER="${CMAKE_CURRENT_SOURCE_DIR}/chapter"
  NEIGHBOURHOODS="${CMAKE_CURRENT_SOURCE_DIR}/gbac_neighbourhoods.mzn")
nanozinc_benchmark(sat_million_rounds nanozinc::sat)
nanozinc_benchmark(sat_reuse nanozinc::sat)
target_compile_definitions(sat_reuse PRIVATE CREWS="${CMAKE_CURRENT_SOURCE_DIR}/crews.mzn"
  NEIGHBOURHOODS="${CMAKE_CURRENT_SOURCE_DIR}/gbac_neighbourhoods.mzn")
nanozinc_benchmark(retractions nanozinc::gecode nanozinc::sat)
target_compile_definitions(retractions PRIVATE
  MODEL="${PROJECT_SOURCE_DIR}/examples/configurator/configurator.mzn")
