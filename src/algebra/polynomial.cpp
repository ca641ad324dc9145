// Storage and comparison of polynomials.
#include "rgbound/algebra/polynomial.h"

#include <algorithm>
#include <limits>
#include <memory>
#include <new>

#include "rgbound/algebra/errors.h"
#include "rgbound/algebra/integer.h"

namespace rgbound {
namespace {

static_assert(sizeof(void*) == sizeof(std::int64_t) && sizeof(long) == sizeof(std::int64_t),
              "rgbound needs a 64-bit platform with a 64-bit long");

std::uint64_t mix(std::uint64_t hash, std::uint64_t value) {
    hash = (hash ^ value) * 0x9e3779b97f4a7c15U;
    return hash ^ (hash >> 29U);
}

std::uint32_t saturated(std::size_t count) {
    return static_cast<std::uint32_t>(std::min<std::size_t>(count, std::numeric_limits<std::uint32_t>::max()));
}

std::strong_ordering compare_integers(const Polynomial& a, const Polynomial& b) {
    if (a.is_small() && b.is_small()) return a.small_value() <=> b.small_value();
    if (a.is_small()) return 0 <=> IntegerAccess::big(b).sign();
    if (b.is_small()) return IntegerAccess::big(a).sign() <=> 0;
    return IntegerAccess::big(a).compare(IntegerAccess::big(b)) <=> 0;
}

}  // namespace

Polynomial IntegerAccess::wrap(Integer value) {
    mpz_srcptr z = value.backend().data();
    if (mpz_fits_slong_p(z) != 0 && Polynomial::fits_word(mpz_get_si(z))) return mpz_get_si(z);
    const std::uint64_t hash = mix(mix(mpz_getlimbn(z, 0), mpz_size(z)), mpz_sgn(z) < 0 ? 1 : 0);
    auto* node = new (::operator new(sizeof(Polynomial::Node) + sizeof(Integer)))
        Polynomial::Node{1, 0, no_variable, hash, 1, saturated(mpz_size(z))};
    new (node + 1) Integer(std::move(value));
    Polynomial result;
    result.word_ = reinterpret_cast<std::int64_t>(node);
    return result;
}

std::int64_t Polynomial::boxed(std::int64_t value) {
    Polynomial big = from_integer(Integer(value));
    return std::exchange(big.word_, zero_word);
}

void Polynomial::release() noexcept {
    Node* const owned = node();
    // A sole owner need not pay for the atomic decrement.
    if (owned->references.load(std::memory_order_acquire) != 1 &&
        owned->references.fetch_sub(1, std::memory_order_acq_rel) != 1) {
        return;
    }
    if (owned->variable == no_variable) {
        std::destroy_at(reinterpret_cast<Integer*>(owned + 1));
    } else {
        std::destroy_n(reinterpret_cast<Polynomial*>(owned + 1), owned->length);
    }
    ::operator delete(owned);
}

Polynomial Polynomial::variable(Variable v, std::size_t exponent) {
    expect(exponent < std::numeric_limits<std::uint32_t>::max(), "the degree is too large");
    Polynomials coefficients(exponent + 1);
    coefficients.back() = 1;
    return from_coefficients(v, coefficients);
}

Polynomial Polynomial::from_coefficients(Variable v, std::span<Polynomial> coefficients) {
    std::size_t length = coefficients.size();
    while (length > 0 && coefficients[length - 1].is_zero()) --length;
    if (length == 0) return {};
    if (length == 1) return std::move(coefficients[0]);

    std::uint64_t hash = v;
    std::size_t terms = 0;
    constexpr std::size_t slots_per_word = 8;
    std::size_t words = length / slots_per_word;
    for (const Polynomial& coefficient : coefficients.first(length)) {
        expect(coefficient.main_variable() < v, "a coefficient must be in lower variables");
        hash = mix(hash, coefficient.hash());
        terms += coefficient.term_count();
        words += coefficient.size();
    }
    auto* node = new (::operator new(sizeof(Node) + length * sizeof(Polynomial)))
        Node{1, saturated(length), v, hash, saturated(terms), saturated(words)};
    std::uninitialized_move_n(coefficients.begin(), length, reinterpret_cast<Polynomial*>(node + 1));
    Polynomial result;
    result.word_ = reinterpret_cast<std::int64_t>(node);
    return result;
}

std::strong_ordering operator<=>(const Polynomial& a, const Polynomial& b) {
    if (a.word_ == b.word_) return std::strong_ordering::equal;
    if (a.main_variable() != b.main_variable()) return a.main_variable() <=> b.main_variable();
    if (a.is_integer()) return compare_integers(a, b);
    if (a.degree() != b.degree()) return a.degree() <=> b.degree();
    const auto left = a.coefficients();
    const auto right = b.coefficients();
    return std::lexicographical_compare_three_way(left.rbegin(), left.rend(), right.rbegin(), right.rend());
}

}  // namespace rgbound
