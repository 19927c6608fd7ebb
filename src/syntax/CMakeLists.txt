find_path(NANOZINC_RAPIDJSON rapidjson/reader.h REQUIRED)

nanozinc_layer(syntax
  SOURCES column_reader.cpp item_shapes.cpp item_spellings.cpp json_column_reader.cpp
          json_items.cpp key_reader.cpp lexer.cpp literals.cpp parse_json.cpp parse_operands.cpp
          parse_operators.cpp parser.cpp plain_arrays.cpp repeated_conditions.cpp source_text.cpp
          sum_reader.cpp tokens.cpp
  USES support)
target_include_directories(nanozinc_syntax SYSTEM PRIVATE ${NANOZINC_RAPIDJSON})
# RapidJSON adds to a null pointer.
nanozinc_skip_check(nanozinc_syntax pointer-overflow)
nanozinc_optimise_fully(syntax)
