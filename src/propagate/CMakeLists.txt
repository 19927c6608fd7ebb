nanozinc_layer(propagate SOURCES builder.hpp USES store cse)
set_target_properties(nanozinc_propagate PROPERTIES LINKER_LANGUAGE CXX)
