#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>

#include "rgbound/algebra/errors.h"
#include "rgbound/algebra/fraction.h"
#include "rgbound/read/detail/tree.h"

// Elementary functions, written with exp and log alone. So all their branches are those of logarithms.
namespace rgbound::solution {

/// Ends the work on a claim, with the reason why it stays undecided.
class Undecided : public Error {
public:
    using Error::Error;
};

/// Immutable, and shares its parts. Two are equal only if one is a copy of the other.
class Formula {
public:
    enum class Kind { number, variable, sum, product, power, exp, log };
    struct Node {
        Kind kind;
        std::vector<Formula> operands{};
        /// Of a power, its exponent. Of a logarithm, the q of the q-th root that it serves, or 0.
        std::int64_t degree = 0;
        Fraction number{};
        Variable variable = no_variable;
        std::size_t depth = 0;
    };

    /// Throws Undecided if it is too deep to recurse on.
    explicit Formula(Node node);
    Formula(const Fraction& number);
    Formula(std::int64_t number = 0) : Formula(Fraction{number}) {}
    static Formula variable(Variable v) { return Formula(Node{.kind = Kind::variable, .variable = v}); }

    const Node* operator->() const { return node_.get(); }
    [[nodiscard]] bool is(std::int64_t n) const { return node_->kind == Kind::number && node_->number == Fraction{n}; }
    friend bool operator==(const Formula& a, const Formula& b) { return a.node_ == b.node_; }
    /// An order for containers, on which no result may depend.
    friend bool operator<(const Formula& a, const Formula& b) { return a.node_ < b.node_; }

private:
    std::shared_ptr<const Node> node_;
};
using Formulas = std::vector<Formula>;

Formula operator+(const Formula& a, const Formula& b);
Formula operator*(const Formula& a, const Formula& b);
Formula operator-(const Formula& a);
Formula operator-(const Formula& a, const Formula& b);
Formula operator/(const Formula& a, const Formula& b);
/// exp(v·log u), unless v is whole.
Formula power(const Formula& u, const Formula& v);
Formula exponential(const Formula& u);
Formula logarithm(const Formula& u);

/// A formula for each variable.
using Images = std::function<Formula(Variable)>;

/// The derivation that takes the variables to these images.
Formula derivative(const Formula& f, const Images& images);
Formula partial(const Formula& f, Variable x);
Formula substituted(const Formula& f, Variable x, const Formula& value);
/// The complex conjugate, for real variables. `is_on_cut` tells which arguments of logarithms are negative.
Formula conjugate(const Formula& f, const std::function<bool(const Formula&)>& is_on_cut);
Formula formula_of(const Polynomial& p, const Images& images);

/// Each part once, after its operands.
Formulas parts_of(const Formulas& formulas);
std::set<Variable> variables_in(const Formulas& formulas);
/// The logarithms of what is not a number: those whose branch can change from place to place.
Formulas branching_parts(const Formulas& formulas);
/// Whether f is a root as `power` makes it.
bool is_root(const Formula& f);

/// What the parts of a tree mean that are no arithmetic.
struct Reading {
    /// Nothing for a name that is a number: `pi` or `I`.
    std::function<std::optional<Formula>(std::string_view)> name;
    /// Is told each argument of `abs`, which only a solution can hold. The formula is right only where that is real.
    std::function<void(const Formula&)> require_real;
    std::function<Formula(const Formula&, std::string_view by)> derivative{};
    /// Replaces what stands under a root. A root of 0 has a value, and the logarithm in it has none.
    std::function<Formula(const Formula&)> radicand = [](const Formula& u) { return u; };
};
/// Throws Undecided at a function that is not elementary.
Formula formula_of(const io::Tree& tree, io::Expression root, const Reading& reading);

}  // namespace rgbound::solution
