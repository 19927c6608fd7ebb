function(nanozinc_set_warnings target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  # GCC 12 reports the last four wrongly inside std::string and Boost's small_vector.
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wno-missing-field-initializers
    $<$<BOOL:${NANOZINC_WERROR}>:-Werror>
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict -Wno-stringop-overread -Wno-stringop-overflow
                             -Wno-maybe-uninitialized>)
endfunction()

# For what users run or link, as opposed to tests. A parent project chooses its own hardening.
function(nanozinc_set_product_options target)
  nanozinc_set_warnings(${target})
  set_target_properties(${target} PROPERTIES VISIBILITY_INLINES_HIDDEN ON)
  target_compile_options(${target} PRIVATE ${NANOZINC_HARDENING})
endfunction()

# nanozinc_layer(<folder> SOURCES ... [USES <folder>...] [HIDES <folder>...] [LIBRARIES ...])
#
# Makes the static library nanozinc_<folder>. Its headers are reachable, as "<folder>/name.hpp", only
# through a directory of its own, so a layer cannot include one that it does not name in USES.
# HIDES is like USES, but does not pass the headers on to the layer's own users.
function(nanozinc_layer folder)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "SOURCES;USES;HIDES;LIBRARIES")
  set(target nanozinc_${folder})
  set(view ${PROJECT_BINARY_DIR}/layers/${folder})
  file(MAKE_DIRECTORY ${view})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${view}/${folder} SYMBOLIC)

  add_library(${target} STATIC ${layer_SOURCES})
  nanozinc_set_product_options(${target})
  # The same objects go into the command and into shared libraries.
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${view}> $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
  list(TRANSFORM layer_USES PREPEND nanozinc_)
  list(TRANSFORM layer_HIDES PREPEND nanozinc_)
  target_link_libraries(${target} PUBLIC ${layer_USES} ${layer_LIBRARIES} PRIVATE ${layer_HIDES})
endfunction()

# For the layers that every token or constraint passes through, which gain from more inlining.
function(nanozinc_optimise_fully folder)
  target_compile_options(nanozinc_${folder} PRIVATE $<$<CONFIG:Release>:-O3>)
endfunction()

# nanozinc_library(<name> SOURCES ... [LIBRARIES ...] [PACKAGE <name>] [DEBIAN <package>...])
#
# Makes nanozinc::<name>, a library for users, which is shared under BUILD_SHARED_LIBS. A back end
# gets the public headers and nothing else of nanozinc. Its PACKAGE is what `find_package` takes to
# give the LIBRARIES, and DEBIAN names the packages that have them. A back end with a PACKAGE that
# Debian lacks is left out of the Debian package.
function(nanozinc_library name)
  cmake_parse_arguments(PARSE_ARGV 1 library "" "PACKAGE" "SOURCES;LIBRARIES;DEBIAN")
  if(name STREQUAL "nanozinc")
    set(target nanozinc)
    add_library(${target} ${library_SOURCES})
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
  else()
    set(target nanozinc_${name})
    add_library(${target} ${library_SOURCES})
    target_link_libraries(${target} PUBLIC nanozinc)
    # The command's plug-in is made of the same objects.
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
    target_compile_options(${target} PRIVATE -fno-semantic-interposition)
    set_property(GLOBAL APPEND PROPERTY NANOZINC_BACK_ENDS ${name})
    set_target_properties(${target} PROPERTIES
      NANOZINC_PACKAGE "${library_PACKAGE}" NANOZINC_DEBIAN "${library_DEBIAN}")
  endif()
  add_library(nanozinc::${name} ALIAS ${target})
  nanozinc_set_product_options(${target})
  nanozinc_limit_exports(${target})
  target_link_libraries(${target} PRIVATE fmt::fmt ${library_LIBRARIES})
  set_target_properties(${target} PROPERTIES
    EXPORT_NAME ${name} LINKER_LANGUAGE CXX INSTALL_RPATH "$ORIGIN"
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
endfunction()

# Turns off one check of UndefinedBehaviorSanitizer, for a dependency's header that trips it.
function(nanozinc_skip_check target check)
  if(NANOZINC_SANITIZE MATCHES undefined)
    target_compile_options(${target} PRIVATE -fno-sanitize=${check})
  endif()
endfunction()
