# `cpack -G DEB`, run in the build folder.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The nanozinc maintainers")
set(CPACK_PACKAGE_DESCRIPTION
    "A C++20 library and a command that flatten a MiniZinc model once, and then
only what is added to it in scopes that can be pushed and popped.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)

# A program that links the static libraries links theirs too.
if(NOT BUILD_SHARED_LIBS)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libfmt-dev (>= 9), libgecode-dev (>= 6.2)")
  if(TARGET nanozinc_cbc)
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", coinor-libcbc-dev, libgfortran-12-dev")
  endif()
endif()
set(CPACK_DEBIAN_PACKAGE_SUGGESTS flatzinc)
include(CPack)
