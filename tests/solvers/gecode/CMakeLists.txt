nanozinc_test(gecode
  SOURCES interface_test.cpp meta_search_test.cpp random_floats_test.cpp random_test.cpp
          restart_script_test.cpp search_test.cpp
  LIBRARIES nanozinc::nanozinc nanozinc::gecode fmt::fmt)

nanozinc_test(gecode_propagators
  SOURCES packing_test.cpp propagator_test.cpp size_test.cpp
  LIBRARIES nanozinc::nanozinc nanozinc::gecode fmt::fmt)

# It tests private classes, which a shared library does not export.
if(NOT BUILD_SHARED_LIBS)
  find_package(Gecode 6.2 REQUIRED)
  nanozinc_test(gecode_large SOURCES large_test.cpp LIBRARIES nanozinc::gecode Gecode::Gecode)
  target_include_directories(gecode_large_test PRIVATE ${PROJECT_SOURCE_DIR}/src/solvers/gecode)
  nanozinc_skip_check(gecode_large_test vptr)
endif()
