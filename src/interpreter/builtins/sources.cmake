target_sources(nanozinc_interpreter PRIVATE
  ${CMAKE_CURRENT_LIST_DIR}/arrays.cpp
  ${CMAKE_CURRENT_LIST_DIR}/description.cpp
  ${CMAKE_CURRENT_LIST_DIR}/equivalent_states.cpp
  ${CMAKE_CURRENT_LIST_DIR}/numbers.cpp
  ${CMAKE_CURRENT_LIST_DIR}/random.cpp
  ${CMAKE_CURRENT_LIST_DIR}/reflection.cpp
  ${CMAKE_CURRENT_LIST_DIR}/regular_expression.cpp
  ${CMAKE_CURRENT_LIST_DIR}/sets.cpp
  ${CMAKE_CURRENT_LIST_DIR}/sorting.cpp
  ${CMAKE_CURRENT_LIST_DIR}/strings.cpp
  ${CMAKE_CURRENT_LIST_DIR}/tables.cpp
  ${CMAKE_CURRENT_LIST_DIR}/value_text.cpp)
