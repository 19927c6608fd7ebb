foreach(name command shell)
  add_test(NAME ${name}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${name}_test.sh $<TARGET_FILE:nanozinc_command>)
endforeach()
add_test(NAME terminal COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/terminal_test.py
                               $<TARGET_FILE:nanozinc_command>)
