#pragma once

#include <map>
#include <unordered_set>

#include "read/polynomials/expansion.h"
#include "rgbound/read/detail/parsed_file.h"

// The one way from an expression tree to polynomials.
namespace rgbound::io {

/// numerator / (scale · ∏ factor^exponent). Keeping the factors apart gives sums a small common denominator
/// without any gcd of polynomials.
struct FactoredFraction {
    Sum numerator{};
    Polynomial scale = 1;
    std::map<Polynomial, std::size_t> factors{};
};

/// Multiplies expressions out, within the limits of one file. The ring must have each of their names.
class Evaluator {
public:
    Evaluator(const Source& source, const Tree& tree, Ring ring);
    /// This one also knows the summands of formulas.
    Evaluator(const Source& source, const ParsedFile& file, Ring ring);

    /// With like terms collected and integers cancelled. Each divisor that holds an unknown is added to `divisors`.
    FactoredFraction fraction(Expression expression, Polynomials& divisors);
    Polynomial numerator(const Formula& formula, Polynomials& divisors);
    Quotient claim(const Formula& formula);
    WrittenFraction value(const Formula& formula);
    /// Goes on in a ring with more names, which numbers the old ones alike.
    void extend(Ring ring) { ring_ = std::move(ring); }
    /// The other divisors, since the last call.
    Polynomials take_field_divisors() { return std::exchange(field_divisors_, {}); }

private:
    FactoredFraction whole(const Formula& formula, Polynomials& divisors);
    const Term& factor(RepeatedTerms::Factor number);
    Sum repeated_terms(const std::vector<Summands>& all);
    FactoredFraction pop();
    void apply(Expression expression, Polynomials& divisors);
    FactoredFraction number(std::string digits);
    Polynomial gcd(const Polynomial& a, const Polynomial& b);
    FactoredFraction lowest_terms(FactoredFraction f);
    Polynomial polynomial(Sum sum);
    Sum times_power(Sum sum, const Polynomial& factor, std::size_t exponent);
    void add(std::size_t count);
    void multiply_top(FactoredFraction right);
    FactoredFraction invert(FactoredFraction f, std::string_view written, Polynomials& divisors);
    void raise(std::string_view written, Polynomials& divisors);
    void differentiate(FactoredFraction& f, Derivation j, std::size_t order);
    void differentiate_once(FactoredFraction& f, Derivation j);

    const Source& source_;
    const Tree& tree_;
    Ring ring_;
    Expansion expansion_;
    std::vector<FactoredFraction> stack_;
    Polynomials field_divisors_;
    std::unordered_set<Variable> derivatives_;
    const RepeatedTerms* repeated_ = nullptr;
    std::span<const std::optional<Expression>> meanings_;
    /// The values of those, each from its first use on.
    std::vector<std::optional<Term>> factors_;
};

/// That of a node that differentiates. Refuses one that names none of several.
Derivation derivation_in(const Node& node, const Ring& ring, const Source& source);

Document evaluate(const Source& source, const ParsedFile& file);

}  // namespace rgbound::io
