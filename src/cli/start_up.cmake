# Most of a small model's time goes to starting the process: to each shared library, to relocating
# the program, and to each page that it touches.

set(static_editor -l:libedit.a -l:libtinfo.a -l:libbsd.a -l:libmd.a)
include(CheckLinkerFlag)
check_linker_flag(CXX "${static_editor}" NANOZINC_HAS_STATIC_EDITOR)
if(NOT NANOZINC_HAS_STATIC_EDITOR OR BUILD_SHARED_LIBS OR NANOZINC_SANITIZE)
  target_link_libraries(nanozinc_command PRIVATE PkgConfig::libedit)
  return()
endif()
target_link_libraries(nanozinc_command PRIVATE ${static_editor})
target_link_options(nanozinc_command PRIVATE -no-pie LINKER:--as-needed,--gc-sections)

if(NOT NANOZINC_LLD)
  return()
endif()
# This puts the initialisers of CBC's many files on a few pages. Other linkers do so unasked.
target_link_options(nanozinc_command PRIVATE LINKER:-z,keep-text-section-prefix)

if(NOT CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64" OR NOT CMAKE_SIZEOF_VOID_P EQUAL 8
   OR NOT CMAKE_NM OR NOT CMAKE_OBJDUMP OR NOT Gecode_int_LIBRARY MATCHES "\\.so$")
  return()
endif()
set(deferred ${Gecode_int_LIBRARY} ${Gecode_search_LIBRARY} ${Gecode_set_LIBRARY}
             ${Gecode_float_LIBRARY})
set(lister ${PROJECT_SOURCE_DIR}/cmake/list_deferred_symbols.cmake)
add_custom_command(OUTPUT deferred_symbols.inc
  COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM} -DOBJDUMP=${CMAKE_OBJDUMP} "-DLIBRARIES=${deferred}"
          -DUSERS=$<TARGET_FILE:nanozinc_gecode> -DOUTPUT=deferred_symbols.inc -P ${lister}
  DEPENDS nanozinc_gecode ${lister} VERBATIM)
# A target of its own, so that the rest of the command need not wait for the list.
add_library(nanozinc_deferred OBJECT linked_fmt.cpp deferred_libraries.cpp deferred_symbols.inc)
nanozinc_set_warnings(nanozinc_deferred)
target_include_directories(nanozinc_deferred PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(nanozinc_command PRIVATE nanozinc_deferred ${CMAKE_DL_LIBS})
# The libraries must find the objects that the command holds for them.
target_link_options(nanozinc_command PRIVATE LINKER:--export-dynamic-symbol=_ZN6Gecode*)
