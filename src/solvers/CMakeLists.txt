# Each back end is a library of its own, written on the public headers alone.
foreach(folder gecode flatzinc cbc)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  endif()
endforeach()
