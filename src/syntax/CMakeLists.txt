nanozinc_layer(syntax SOURCES source_text.cpp USES support)
