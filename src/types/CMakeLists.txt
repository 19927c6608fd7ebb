nanozinc_layer(types SOURCES checker.hpp USES support)
set_target_properties(nanozinc_types PROPERTIES LINKER_LANGUAGE CXX)
