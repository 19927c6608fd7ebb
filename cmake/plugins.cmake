# The command loads its solvers as plug-ins, from this folder beside it until it is installed.
set(NANOZINC_BUILT_PLUGINS nanozinc-plugins)
add_custom_target(nanozinc_plugins)

# Makes <name>.so in that folder.
function(nanozinc_add_module target name)
  add_library(${target} MODULE ${ARGN})
  nanozinc_set_product_options(${target})
  nanozinc_limit_exports(${target})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/include)
  set_target_properties(${target} PROPERTIES
    PREFIX "" OUTPUT_NAME ${name} UNITY_BUILD OFF INSTALL_RPATH_USE_LINK_PATH ON
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${NANOZINC_BUILT_PLUGINS})
endfunction()

# Makes <name>.so, the target nanozinc_<part>_plugin, of nanozinc::<part> and an entry point.
function(nanozinc_module part name entry)
  set(library nanozinc_${part})
  set(target ${library}_plugin)
  nanozinc_add_module(${target} ${name} ${entry})
  if(BUILD_SHARED_LIBS)
    target_link_libraries(${target} PRIVATE ${library})
    set_target_properties(${target} PROPERTIES INSTALL_RPATH "$ORIGIN/..")
  else()
    # The core is left out: the plug-in uses the one in the command.
    get_target_property(dependencies ${library} LINK_LIBRARIES)
    list(REMOVE_ITEM dependencies nanozinc)
    target_link_libraries(${target} PRIVATE $<TARGET_OBJECTS:${library}> ${dependencies})
    target_link_options(${target} PRIVATE LINKER:--as-needed,--gc-sections)
  endif()
endfunction()

# nanozinc_plugin(<back end> CLASS <solver> TITLE <text> [NAME <name>] [ALIASES <name>...])
#
# Offers nanozinc::<back end> as `--solver <name>`; the name is the back end's unless one is given.
# The class is declared in <nanozinc/<back end>.hpp> and is made from an Instance. If it has a static
# `is_native`, the globals that it lacks are decomposed while flattening.
function(nanozinc_plugin back_end)
  if(NOT NANOZINC_BUILD_COMMAND AND NOT NANOZINC_BUILD_TESTS)
    return()
  endif()
  cmake_parse_arguments(PARSE_ARGV 1 plugin "" "CLASS;TITLE;NAME" "ALIASES")
  if(NOT plugin_NAME)
    set(plugin_NAME ${back_end})
  endif()
  set(target nanozinc_${back_end}_plugin)
  set(folder ${PROJECT_BINARY_DIR}/${NANOZINC_BUILT_PLUGINS})

  nanozinc_module(${back_end} ${plugin_NAME} ${PROJECT_SOURCE_DIR}/src/cli/plugins/entry.cpp)
  target_compile_definitions(${target} PRIVATE
    "NANOZINC_SOLVER_HEADER=<nanozinc/${back_end}.hpp>" NANOZINC_SOLVER_CLASS=${plugin_CLASS})

  set(description ${folder}/${plugin_NAME}.plugin)
  add_custom_command(OUTPUT ${description}
    COMMAND nanozinc_describe_plugin ${description} $<TARGET_FILE:${target}>
            ${PROJECT_SOURCE_DIR}/library ${plugin_TITLE} ${plugin_ALIASES}
    DEPENDS nanozinc_describe_plugin ${target}
    COMMENT "Describing the plug-in ${plugin_NAME}"
    VERBATIM)
  add_custom_target(${target}_description DEPENDS ${description})
  add_dependencies(nanozinc_plugins ${target}_description)
  set_target_properties(${target} PROPERTIES NANOZINC_DESCRIPTION ${description})
endfunction()

# nanozinc_integer_plugin(<back end> SOURCES ... LIBRARIES ...)
#
# Makes <name>-integers.so, a form of the back end's plug-in that loads faster, since it has no
# floats and no sets.
function(nanozinc_integer_plugin back_end)
  cmake_parse_arguments(PARSE_ARGV 1 plugin "" "" "SOURCES;LIBRARIES")
  set(target nanozinc_${back_end}_integer_plugin)
  get_target_property(name nanozinc_${back_end}_plugin OUTPUT_NAME)
  get_target_property(solver nanozinc_${back_end}_plugin COMPILE_DEFINITIONS)
  nanozinc_add_module(${target} ${name}-integers
    ${PROJECT_SOURCE_DIR}/src/cli/plugins/entry.cpp ${plugin_SOURCES})
  target_compile_definitions(${target} PRIVATE ${solver})
  target_link_libraries(${target} PRIVATE ${plugin_LIBRARIES})
  target_link_options(${target} PRIVATE LINKER:--as-needed,--gc-sections)
  add_dependencies(nanozinc_plugins ${target})
endfunction()

# Lets a program load plug-ins: it holds the whole of the core, and exports its API to them.
function(nanozinc_host_plugins target)
  target_link_libraries(${target} PRIVATE nanozinc_plugin_loader nanozinc)
  target_link_options(${target} PRIVATE LINKER:--as-needed,--gc-sections)
  if(NOT BUILD_SHARED_LIBS)
    get_target_property(core_objects nanozinc SOURCES)
    target_link_libraries(${target} PRIVATE ${core_objects})
    nanozinc_limit_exports(${target})
  endif()
endfunction()
