#pragma once

#include "rgbound/chains/characteristic_set.h"
#include "rgbound/convert/algebraic.h"
#include "rgbound/decompose/decompose.h"
#include "rgbound/differential/rank.h"

namespace rgbound {

/// The steps of one call of Algorithm 6 or 8, by their line numbers, which are the same in both.
class ConversionSteps {
public:
    ConversionSteps(const CharacteristicSet& C, const Ring& from, const Ring& to, Context& context);

    /// Line 2: M_C for each leading unknown. The others keep their orders in C.
    [[nodiscard]] Orders orders(std::size_t M_C) const;
    /// Line 3: Algorithm 2 on C. `simplify` takes m as a limit. It returns the first prolongation that seems to be
    /// enough, without the elements that seem to be of no use; docs/conversion.md proves when that is so.
    Chain differentiate_and_autoreduce(const Orders& m);
    /// Line 4 of Algorithm 6: a chain of (A):H_A^∞ in the new order. It stands for its canonical form, of which line 5
    /// computes only the elements that it returns.
    /// `simplify` tests here, and in the next step, whether A was enough, and if not goes on from line 3.
    Chain canonical_algebraic_charset(const Chain& A);
    /// Line 4 of Algorithm 8: such chains for the pairs of Algorithm 7 that have the leaders of A (correction 12).
    std::vector<Chain> bicharacterizable_canonical_decomposition(const Chain& A);
    /// Line 5: of the canonical form of D, the least element of each leading unknown, as far as they lie below `bound`.
    Polynomials minimal_d_triangular_subset(const Chain& D, Variable bound = no_bound);

    static constexpr Variable no_bound = std::numeric_limits<Variable>::max();

private:
    /// Takes a prolongation, and returns chains in the new order that partition its primes.
    using AlgebraicPhase = std::function<std::vector<Chain>(const Chain& A, const Reordering& order)>;

    std::vector<Chain> run_until_enough(Chain A, const AlgebraicPhase& phase);
    Chain next_prolongation();

    const CharacteristicSet& C_;
    const Ring& from_;
    const Ring& to_;
    Context& context_;
    Orders m_;
    Orders most_;
    /// The whole prolongation to m_.
    Chain whole_;
    /// Whether what line 3 returned is only guessed to be enough, so that line 4 must test it.
    bool is_guess_ = false;
};

/// The leaders of the least weak d-triangular subset: of these increasing ones, those that are derivatives of no other.
std::vector<Variable> least_d_triangular(const std::vector<Variable>& leaders, const Ring& ring);
/// The stopping test: there are `count` leading unknowns, and each derivative of a leader is a leader, up to the order
/// m that its unknown has in the prolongation.
bool is_prolonged_enough(const Orders& m, const std::vector<Variable>& new_leaders, std::size_t count, const Ring& from,
                         const Ring& to);
/// Raises by one the orders of the unknowns that seem to lack a new leader, or if none can be raised, all.
Orders with_raised_orders(Orders m, Orders most, const std::vector<Variable>& new_leaders, const Ring& from,
                          const Ring& to);
/// The order that the new ranking gives to the variables of A.
Reordering new_order_of(const Chain& A, const Ring& from, const Ring& to);

/// Fills in the orders in the statistics of a conversion from a set with M = M0 in n unknowns.
void record_orders(Decomposition& result, std::size_t M0, std::size_t n);

}  // namespace rgbound
