foreach(folder gecode flatzinc cbc portable)
  add_subdirectory(${folder})
endforeach()
