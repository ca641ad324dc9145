#pragma once

#include <map>
#include <unordered_map>
#include <utility>

#include "rgbound/algebra/terms.h"
#include "rgbound/convert/detail/images/field.h"

namespace rgbound::implicit {

/// A chain B modulo a prime, with values for its non-leaders, is an algebra of finite dimension. Linear algebra finds
/// the monic chain that some of its leaders satisfy there, as in the algorithm of Faugère, Gianni, Lazard and Mora.
class Fibres {
public:
    /// The non-leaders of B must lie below its leaders. `wanted` has the leaders of the new chain, the lowest first.
    Fibres(const Polynomials& B, std::vector<Variable> wanted, const Field& field);

    /// The non-leaders, with the generators of k.
    [[nodiscard]] const std::vector<Variable>& free() const { return free_; }

    /// The new chain at the points where free()[axis] runs through the nodes, and the others are as in `point`.
    /// For each element a row has the values of one coefficient. The last row, for the initial, is all ones.
    /// Throws Degenerate if there is no such chain.
    std::vector<Rows> along(std::size_t axis, const Words& nodes, const Words& point);
    /// The monomials that those rows belong to, once `along` has run.
    [[nodiscard]] const std::vector<std::vector<std::vector<Power>>>& monomials() const { return monomials_; }
    /// The products of two residues that were made since the last call.
    std::uint64_t take_products() { return std::exchange(products_, 0); }

private:
    class Algebra;
    /// A polynomial in the free variables: for each term its residue, followed by its exponents.
    using Flat = Words;
    const Flat& flat(const Polynomial& p);
    /// As far as B holds those of this free variable.
    [[nodiscard]] Words powers_of(Word x, std::size_t axis) const;

    const Polynomials& B_;
    std::vector<Variable> wanted_;
    Field field_;
    std::vector<Variable> free_;
    std::vector<std::size_t> degrees_;
    std::unordered_map<const Polynomial*, Flat> flat_;
    std::map<std::pair<std::size_t, Words>, Rows> node_powers_;
    std::vector<std::vector<std::vector<Power>>> monomials_;
    std::uint64_t products_ = 0;
};

}  // namespace rgbound::implicit
