#include "rgbound/differential/text.h"

#include <algorithm>

#include "rgbound/algebra/numbers.h"
#include "rgbound/text/detail/join.h"

namespace rgbound {
namespace {

/// Appends the terms of p·monomial, greatest first. Each factor of the monomial starts with `*`.
void append_terms(const Polynomial& p, std::string& monomial, const Ring& ring, std::string& text) {
    if (p.is_zero()) return;
    if (p.is_integer()) {
        const bool negative = leading_sign(p) < 0;
        text += text.empty() ? (negative ? "-" : "") : (negative ? " - " : " + ");
        const Polynomial magnitude = negative ? -p : p;
        const bool is_implied = magnitude.is_one() && !monomial.empty();
        text.append(is_implied ? "" : integer_text(magnitude)).append(monomial, is_implied ? 1 : 0);
        return;
    }
    const std::size_t length = monomial.size();
    const std::string name = variable_text(p.main_variable(), ring);
    for (std::size_t exponent = p.degree(); exponent > 0; --exponent) {
        if (p.coefficients()[exponent].is_zero()) continue;
        monomial.append("*").append(name);
        if (exponent > 1) monomial.append("^").append(std::to_string(exponent));
        append_terms(p.coefficients()[exponent], monomial, ring, text);
        monomial.resize(length);
    }
    append_terms(p.coefficients()[0], monomial, ring, text);
}

std::string names_line(const std::string& keyword, const std::vector<std::string>& names) {
    return names.empty() ? "" : keyword + ": " + io::join(names, ", ", std::identity()) + "\n";
}

}  // namespace

std::vector<std::string> names_in(const Operator& theta, const Ring& ring) {
    std::vector<std::string> names;
    for (Derivation j = 0; j < ring.derivation_count(); ++j)
        names.insert(names.end(), theta.times.at(j), ring.declarations().derivations.at(j));
    return names;
}

std::string variable_text(Variable v, const Ring& ring) {
    const std::size_t order = v < Ring::first_derivative ? 0 : ring.order_of(v);
    if (order > 0 && !ring.is_ordinary())
        return ring.symbol(v) + "[" + io::join(names_in(ring.operator_of(v), ring), ",", std::identity()) + "]";
    return ring.symbol(v) + (order <= 3 ? std::string(order, '\'') : "^(" + std::to_string(order) + ")");
}

std::string to_text(const Polynomial& p, const Ring& ring) {
    std::string text;
    std::string monomial;
    append_terms(p, monomial, ring, text);
    return text.empty() ? "0" : text;
}

std::string to_text(const Polynomials& set, const Ring& ring) {
    return "{" + io::join(set, ", ", [&](const Polynomial& p) { return to_text(p, ring); }) + "}";
}

std::string to_text(const Ranking& ranking) {
    return io::join(ranking, " >> ", [](const std::vector<RankedName>& block) {
        std::string names = io::join(block, ", ", [](const RankedName& y) {
            return y.name + (y.shift > 0 ? "+" : "") + (y.shift == 0 ? "" : std::to_string(y.shift));
        });
        if (block.empty() || block.front().order == BlockOrder::grlex_a) return names;
        return std::string(block_order_names.at(static_cast<std::size_t>(block.front().order))) + "(" + names + ")";
    });
}

std::string header_text(const Ring& ring) {
    const Declarations& declared = ring.declarations();
    std::string text = declared.ranking.empty() ? "" : "ranking: " + to_text(declared.ranking) + "\n";
    text += names_line("constants", declared.constants) + names_line("parameters", declared.parameters);
    if (declared.independent && *declared.independent != "t") text += "independent: " + *declared.independent + "\n";
    return text + names_line("independent", declared.derivations);
}

std::string to_text(const System& system) {
    std::string text = header_text(system.ring);
    for (const Polynomial& f : system.equations) text += to_text(f, system.ring) + " = 0\n";
    for (const Polynomial& h : system.inequations) text += to_text(h, system.ring) + " != 0\n";
    return text;
}

}  // namespace rgbound
