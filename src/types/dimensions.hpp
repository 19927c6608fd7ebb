// The index types of an array. Types are copied all the time, so a few are held in place.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "support/handle.hpp"

namespace nanozinc::engine::typed {

using EnumId = Handle<struct EnumTag>;

/// One per dimension, valid where the index is an enum.
class Dimensions {
 public:
  Dimensions() = default;
  /// So many that are indexed by integers.
  explicit Dimensions(std::size_t count) {
    while (size_ < count) push_back({});
  }
  Dimensions(const Dimensions& other)
      : size_(other.size_),
        few_(other.few_),
        many_(other.many_ ? std::make_unique<std::vector<EnumId>>(*other.many_) : nullptr) {}
  Dimensions(Dimensions&& other) noexcept
      : size_(std::exchange(other.size_, 0)), few_(other.few_), many_(std::move(other.many_)) {}
  Dimensions& operator=(Dimensions other) noexcept {
    size_ = other.size_;
    few_ = other.few_;
    many_ = std::move(other.many_);
    return *this;
  }

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  const EnumId* begin() const { return many_ ? many_->data() : few_.data(); }
  const EnumId* end() const { return begin() + size_; }
  EnumId operator[](std::size_t i) const { return begin()[i]; }
  EnumId& operator[](std::size_t i) { return many_ ? (*many_)[i] : few_[i]; }
  bool operator==(const Dimensions& other) const {
    return std::equal(begin(), end(), other.begin(), other.end());
  }

  void push_back(EnumId index) {
    if (size_ == few_.size()) many_ = std::make_unique<std::vector<EnumId>>(begin(), end());
    if (many_) {
      many_->push_back(index);
    } else {
      few_[size_] = index;
    }
    ++size_;
  }

 private:
  std::uint32_t size_ = 0;
  std::array<EnumId, 3> few_;
  /// All of them, if there are more than a few.
  std::unique_ptr<std::vector<EnumId>> many_;
};

}  // namespace nanozinc::engine::typed
