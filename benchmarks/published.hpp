#pragma once

#include <rapidjson/document.h>

#include <fstream>
#include <iterator>
#include <stdexcept>
#include <string>

/// The chapter's figures, by model and then by data file.
inline rapidjson::Document read_published_figures(const std::string& corpus) {
  std::ifstream file(corpus + "/thesis.json");
  const std::string text(std::istreambuf_iterator<char>(file), {});
  rapidjson::Document figures;
  if (figures.Parse(text.c_str()).HasParseError() || !figures.HasMember("radiation")) {
    throw std::runtime_error("cannot read the figures in " + corpus + "/thesis.json");
  }
  return figures;
}
