#pragma once

#include <atomic>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <utility>
#include <vector>

namespace rgbound {

/// Variables are positive numbers, and a greater number is a greater variable.
using Variable = std::uint64_t;
inline constexpr Variable no_variable = 0;

/// An integer of any size, or a main variable with a dense vector of coefficients in lower variables.
/// Values are immutable and share their nodes, so a copy is cheap and safe to hand to another thread.
class Polynomial {
public:
    Polynomial() = default;
    Polynomial(std::int64_t value) : word_(fits_word(value) ? value * 2 + 1 : boxed(value)) {}
    Polynomial(const Polynomial& other) noexcept : word_(other.word_) {
        if (!is_small()) node()->references.fetch_add(1, std::memory_order_relaxed);
    }
    Polynomial(Polynomial&& other) noexcept : word_(std::exchange(other.word_, zero_word)) {}
    Polynomial& operator=(Polynomial other) noexcept {
        std::swap(word_, other.word_);
        return *this;
    }
    ~Polynomial() {
        if (!is_small()) release();
    }

    /// v^exponent.
    static Polynomial variable(Variable v, std::size_t exponent = 1);
    /// Σ coefficients[i]·v^i, moving from the coefficients, whose variables must be below v.
    static Polynomial from_coefficients(Variable v, std::span<Polynomial> coefficients);

    [[nodiscard]] bool is_zero() const { return word_ == zero_word; }
    [[nodiscard]] bool is_one() const { return word_ == one_word; }
    [[nodiscard]] bool is_integer() const { return main_variable() == no_variable; }
    [[nodiscard]] Variable main_variable() const { return is_small() ? no_variable : node()->variable; }
    /// The degree in the main variable; 0 for an integer.
    [[nodiscard]] std::size_t degree() const { return is_integer() ? 0 : node()->length - 1; }
    /// Lowest first. An integer is its own only coefficient.
    [[nodiscard]] std::span<const Polynomial> coefficients() const {
        if (is_integer()) return {this, 1};
        return {reinterpret_cast<const Polynomial*>(node() + 1), node()->length};
    }
    [[nodiscard]] const Polynomial& initial() const { return coefficients().back(); }

    [[nodiscard]] std::size_t term_count() const { return is_small() ? (is_zero() ? 0 : 1) : node()->terms; }
    /// The 64-bit words in all integer coefficients, and one for each eight slots of a node: the measure of budgets.
    [[nodiscard]] std::size_t size() const { return is_small() ? term_count() : node()->words; }
    [[nodiscard]] std::uint64_t hash() const { return is_small() ? static_cast<std::uint64_t>(word_) : node()->hash; }

    /// Integers below 2^62 in magnitude, and only they, are stored without a node.
    [[nodiscard]] bool is_small() const { return (word_ & 1) != 0; }
    [[nodiscard]] std::int64_t small_value() const { return word_ >> 1; }

    friend bool operator==(const Polynomial& a, const Polynomial& b) {
        return a.word_ == b.word_ || (a.hash() == b.hash() && (a <=> b) == std::strong_ordering::equal);
    }
    /// A total order that refines rank: by main variable, by degree, then by coefficients from the top.
    friend std::strong_ordering operator<=>(const Polynomial& a, const Polynomial& b);

private:
    friend struct IntegerAccess;

    /// Followed in memory by `length` coefficients, or by one big integer if there is no variable.
    struct Node {
        std::atomic<std::uint32_t> references;
        std::uint32_t length;
        Variable variable;
        std::uint64_t hash;
        std::uint32_t terms;
        std::uint32_t words;
    };
    static constexpr std::int64_t zero_word = 1;
    static constexpr std::int64_t one_word = 3;

    static constexpr bool fits_word(std::int64_t value) {
        constexpr std::int64_t bound = std::int64_t{1} << 62;
        return -bound < value && value < bound;
    }
    static std::int64_t boxed(std::int64_t value);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the word is a tagged pointer.
    [[nodiscard]] Node* node() const { return reinterpret_cast<Node*>(word_); }
    void release() noexcept;

    std::int64_t word_ = zero_word;
};

using Polynomials = std::vector<Polynomial>;

struct PolynomialHash {
    std::size_t operator()(const Polynomial& p) const noexcept { return p.hash(); }
};

/// One summand of sum_of_products. It borrows its factors.
struct Product {
    const Polynomial* left;
    const Polynomial* right;
};

/// Σ left·right, built without intermediate polynomials. All ring operations are this one.
Polynomial sum_of_products(std::span<const Product> products);
inline Polynomial sum_of_products(std::initializer_list<Product> products) {
    return sum_of_products(std::span(products.begin(), products.size()));
}

Polynomial operator+(const Polynomial& a, const Polynomial& b);
Polynomial operator-(const Polynomial& a, const Polynomial& b);
Polynomial operator*(const Polynomial& a, const Polynomial& b);
Polynomial operator-(const Polynomial& a);
Polynomial pow(const Polynomial& base, std::size_t exponent);
Polynomial product(std::span<const Polynomial> factors);

}  // namespace rgbound
