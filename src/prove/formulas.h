#pragma once

#include <map>
#include <set>

#include "rgbound/read/detail/tree.h"
#include "rgbound/read/document.h"

// Formulas as the checker reads them. src/verify/formula.h is the twin, and the two must make the same polynomials.
namespace rgbound::certificate {

/// Ends the work on a certificate, with the reason why there is none.
class Uncertified : public Error {
public:
    using Error::Error;
};

inline constexpr const char* not_defined = "a denominator, an inequation or the argument of a logarithm or root is 0";

/// An equation of a `solution:` block, and the meaning of a definition, in the checker's grammar.
std::string spelled_equation(const std::string& text, const Ring& system);
std::string spelled_meaning(const std::string& text, const Ring& system);

/// The names of a system, the arbitrary constants of some blocks, and unknowns for the functions in them.
class FunctionNames {
public:
    FunctionNames(const Ring& system, const std::vector<SolutionBlock>& blocks);

    [[nodiscard]] const Ring& system() const { return system_; }
    [[nodiscard]] const Ring& ring() const { return ring_; }
    [[nodiscard]] const std::vector<std::string>& arbitrary() const { return arbitrary_; }
    /// Pairs of a kind and an argument, with their unknowns.
    [[nodiscard]] const auto& given() const { return given_; }
    Polynomial unknown_for(const std::string& kind, const Polynomial& argument);

private:
    Ring system_;
    std::vector<std::string> arbitrary_;
    Ring ring_;
    std::map<std::pair<std::string, Polynomial>, Polynomial> given_;
};

/// The functions of one block.
class FormulaTower {
public:
    /// δw = slope·δ(argument). Each of the others is 0 if there is none.
    struct Function {
        Polynomial w;
        Polynomial argument{};
        Polynomial slope{};
        Polynomial zero{};
        Polynomial nonzero{};
        /// exp(exponent) = power.
        Polynomial exponent{};
        Polynomial power{};
    };
    using Values = std::map<std::string, Polynomial, std::less<>>;

    FormulaTower(FunctionNames& names, Budget& budget) : names_(names), budget_(budget) {}

    /// These two take spelled texts. A name among `values` stands for its value.
    std::pair<Polynomial, Polynomial> equation(const std::string& text);
    Polynomial meaning(const std::string& text, const Values& values);

    Polynomial function(std::string_view name, const Polynomial& u);

    /// Whether a formula so far holds it.
    [[nodiscard]] bool holds(Variable name) const { return held_.contains(name); }
    /// Each comes after those that it holds.
    [[nodiscard]] const std::vector<Function>& functions() const { return functions_; }
    /// The partial derivative by y, through the functions.
    [[nodiscard]] Polynomial through(const Polynomial& p, Variable y) const;

private:
    Polynomial value(const io::Tree& tree, io::Expression root, const Ring& ring, const Values& values);
    Polynomial value(const io::Node& node, const Polynomials& operands, const Ring& ring, const Values& values);
    Polynomial power(const Polynomial& u, const Polynomial& v);
    Polynomial inverse(const Polynomial& a);
    Polynomial number(std::string_view name);
    Polynomial add(const Function& function);

    FunctionNames& names_;
    Budget& budget_;
    std::vector<Function> functions_;
    std::set<Variable> held_;
};

/// |n|, if the checker takes an exponent of that size.
std::size_t size_of_exponent(const Polynomial& n);

}  // namespace rgbound::certificate
