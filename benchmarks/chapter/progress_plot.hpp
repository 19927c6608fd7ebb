// Draws the objective over time, as SVG.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string>
#include <vector>

struct Improvement {
  double seconds;
  double objective;
};
using Progress = std::vector<Improvement>;

class ProgressPlot {
 public:
  static constexpr std::array labels{"plain search", "compiled LNS", "incremental LNS"};

  explicit ProgressPlot(double seconds) : seconds_(seconds) {}

  /// A panel with one curve for each label.
  void add(const std::string& title, const std::array<Progress, labels.size()>& curves) {
    const int left = margin + panels_++ * (width + margin);
    double top = 1;
    for (const Progress& curve : curves) {
      for (const Improvement& point : curve) top = std::max(top, point.objective);
    }
    body_ += fmt::format(R"(<path d="M{} {}v{}h{}" fill="none" stroke="#888"/>)", left, heading,
                         height, width);
    write(left + width / 2, heading - 12, "middle", title);
    write(left - 6, heading + 8, "end", fmt::format("{:.0f}", top));
    write(left - 6, heading + height, "end", "0");
    write(left + width, heading + height + 16, "end", fmt::format("{:g} s", seconds_));
    for (std::size_t i = 0; i < curves.size(); ++i) {
      std::string path;
      for (const Improvement& point : curves[i]) {
        const double x = left + width * std::min(point.seconds / seconds_, 1.0);
        const double y = heading + height * (1 - point.objective / top);
        path += path.empty() ? fmt::format("M{:.0f} {:.0f}", x, y)
                             : fmt::format("H{:.0f}V{:.0f}", x, y);
      }
      if (path.empty()) continue;
      body_ += fmt::format(R"(<path d="{}H{}" fill="none" stroke="{}" stroke-width="2"/>)", path,
                           left + width, colours[i]) +
               "\n";
    }
  }

  std::string finish() {
    for (std::size_t i = 0; i < labels.size(); ++i) {
      write(margin + 130 * static_cast<int>(i), heading + height + 40, "start", labels[i],
            colours[i]);
    }
    return fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{}" height="{}" )"
                       R"(font-family="sans-serif" font-size="12">)"
                       R"(<rect width="100%" height="100%" fill="white"/>{}</svg>)",
                       margin + panels_ * (width + margin), heading + height + 52, body_) +
           "\n";
  }

 private:
  static constexpr int width = 240;
  static constexpr int height = 180;
  static constexpr int margin = 56;
  static constexpr int heading = 32;
  static constexpr std::array colours{"#777777", "#d55e00", "#0072b2"};

  void write(int x, int y, const char* anchor, const std::string& text,
             const char* colour = "black") {
    body_ += fmt::format(R"(<text x="{}" y="{}" text-anchor="{}" fill="{}">{}</text>)", x, y,
                         anchor, colour, text) +
             "\n";
  }

  double seconds_;
  int panels_ = 0;
  std::string body_;
};
