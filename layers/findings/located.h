#pragma once

#include <cstddef>
#include <optional>
#include <type_traits>

#include "findings/field_path.h"
#include "registry/chain.h"
#include "registry/reflection.h"

namespace shadervet {

template <class T>
class LocatedArray;

template <class T>
class Located;

// Finds the first struct of this type in a pNext chain. `owner` is the path of the struct that the chain extends.
template <class Link>
std::optional<Located<Link>> locate_in_chain(const void* chain, const FieldPath& owner) {
    static_assert(kStructId<Link> != StructId::None, "This struct is not in scope: see scripts/generate/scope.py.");
    const Link* link = find_in_chain<Link>(chain);
    return link ? std::optional(Located<Link>(*link, owner.chained(kStructId<Link>))) : std::nullopt;
}

// A view of one of the application's values, with the path that leads to it. It is valid during the call only.
// Null pointers come out as empty optionals and empty arrays; the implicit checks report those that are faults.
template <class T>
class Located {
  public:
    explicit Located(const T& value, const FieldPath& path = {}) : value_(&value), path_(path) {}

    const T& operator*() const { return *value_; }
    const T* operator->() const { return value_; }
    const FieldPath& path() const { return path_; }
    // NOLINTNEXTLINE(google-explicit-constructor): it serves as a finding's place.
    operator const FieldPath&() const { return path_; }

    // `Owner` is always T. It is a parameter so that Located<uint32_t> compiles.
    template <class Member, class Owner>
    Located<Member> at(Member Owner::* member) const {
        return Located<Member>(value_->*member, path_.member(kStructId<T>, index_of(member)));
    }

    // The struct that a pointer member points to.
    template <class Pointee, class Owner>
    std::optional<Located<Pointee>> follow(const Pointee* Owner::* member) const {
        const Pointee* pointee = value_->*member;
        return pointee ? std::optional(Located<Pointee>(*pointee, at(member).path())) : std::nullopt;
    }

    // The elements of an array member. The registry knows which member holds the count.
    template <class Element, class Owner>
    LocatedArray<std::remove_const_t<Element>> each(Element* Owner::* member) const {
        const uint8_t index = index_of(member);
        const StructInfo& info = info_of(kStructId<T>);
        const size_t count = value_->*member ? length_or_selector_value(value_, info, info.members[index]) : 0;
        return {value_->*member, count, path_.member(kStructId<T>, index)};
    }

    template <class Link>
    std::optional<Located<Link>> chained() const {
        return locate_in_chain<Link>(value_->pNext, path_);
    }

  private:
    template <class Member, class Owner>
    uint8_t index_of(Member Owner::* member) const {
        static_assert(kStructId<T> != StructId::None, "This struct is not in scope: see scripts/generate/scope.py.");
        const auto* start = reinterpret_cast<const std::byte*>(value_);
        const auto offset = static_cast<size_t>(reinterpret_cast<const std::byte*>(&(value_->*member)) - start);
        return member_index(kStructId<T>, offset, kStructId<Member>);
    }

    const T* value_;
    FieldPath path_;
};

template <class T>
class LocatedArray {
  public:
    class Iterator {
      public:
        Iterator(const LocatedArray* array, size_t index) : array_(array), index_(index) {}
        Located<T> operator*() const { return (*array_)[index_]; }
        Iterator& operator++() {
            ++index_;
            return *this;
        }
        bool operator==(const Iterator&) const = default;

      private:
        const LocatedArray* array_;
        size_t index_;
    };

    LocatedArray() = default;
    LocatedArray(const T* first, size_t count, const FieldPath& path) : values_(first, count), path_(path) {}

    size_t size() const { return values_.size(); }
    bool empty() const { return values_.empty(); }
    std::span<const T> values() const { return values_; }
    const FieldPath& path() const { return path_; }
    Located<T> operator[](size_t index) const { return Located<T>(values_[index], path_.element(index)); }
    Iterator begin() const { return {this, 0}; }
    Iterator end() const { return {this, size()}; }

  private:
    std::span<const T> values_;
    FieldPath path_;
};

}  // namespace shadervet
