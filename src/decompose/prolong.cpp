// Algorithm 2, Differentiate&Autoreduce. The margin has the paper's line numbers, and steps/prolong_steps.h the steps.
// I1 to I12 are in prolong_invariants.cpp.
#include "rgbound/decompose/prolong.h"

#include <algorithm>

#include "decompose/steps/prolong_steps.h"
#include "rgbound/algebra/sets.h"
#include "rgbound/differential/text.h"

namespace rgbound {
namespace {

/// The first element of each leading unknown.
Polynomials first_of_each_unknown(const Polynomials& sequence, const Ring& ring) {
    std::vector<bool> is_met(ring.unknown_count());
    Polynomials found;
    for (const Polynomial& b : sequence) {
        if (!is_met[leading_unknown(b, ring)]) found.push_back(b);
        is_met[leading_unknown(b, ring)] = true;
    }
    return as_set(std::move(found));
}

/// B⁰: the least element of each leading unknown.
Polynomials B_zero(const Polynomials& B, const Ring& ring) { return first_of_each_unknown(B, ring); }

/// The elements of B*, the greatest of each leading unknown, whose derivatives form (δB*)_m.
/// Correction 1: only the order of the leader counts.
Polynomials B_star_below(const Orders& m, const Polynomials& B, const Ring& ring) {
    Polynomials B_star = first_of_each_unknown({B.rbegin(), B.rend()}, ring);
    std::erase_if(B_star, [&](const Polynomial& b) { return leader_order(b, ring) >= m[leading_unknown(b, ring)]; });
    return B_star;
}

// clang-format off
std::optional<Prolongation> prolong(const Polynomials& C, const Orders& m, const Ring& ring, ProlongSteps& step) {
    Polynomials D = C;                                                                                        // 1
    Polynomials B;                                                                                            // 1
    while (!D.empty() || !B_star_below(m, B, ring).empty()) {                                                 // 2
        const Polynomial f = step.least_of_D_and_derivatives(D, B_star_below(m, B, ring));                    // 3
        Polynomial f_bar;
        if (contains(D, f)) {                                                                                 // 4
            f_bar = step.algrem(f, B);                                                                        // 5
            D = without(D, f);                                                                                // 6
        } else {                                                                                              // 7
            f_bar = step.algrem(f, B, step.derivatives_below(f, B_zero(B, ring), B));                         // 8
        }                                                                                                     // 9
        if (rank(f_bar) != rank(f)) return step.unit_ideal(D, B);                                             // 10
        insert(B, step.without_content(f_bar));                                                               // 11
        step.check_invariants(D, B);  // I1 to I12
    }                                                                                                         // 12
    return step.result(D, B, B_zero(B, ring));                                                                // 13
}
// clang-format on

void expect_orders_cover(const Polynomials& C, const Orders& m, const Ring& ring) {
    expect(m.size() == ring.unknown_count(), "a prolongation needs an order for each unknown");
    const Orders m_of_C = max_orders({C}, ring);
    for (const Polynomial& c : C) {
        const Unknown y = leading_unknown(c, ring);
        if (m[y] >= m_of_C[y]) continue;
        throw PreconditionError("the order asked for " + ring.name(y) + " is below its order " +
                                std::to_string(m_of_C[y]) + " in the set");
    }
}

}  // namespace

std::optional<Prolongation> differentiate_and_autoreduce(const WeakDTriangularSet& C, const Orders& m, const Ring& ring,
                                                         Context& context) {
    expect_ordinary(ring, "Differentiate&Autoreduce", left_open);
    expect_orders_cover(C.elements(), m, ring);
    const ArithmeticScope scope(context);
    const Override witnesses(context.witnesses, context.needs_witnesses());
    const auto input = [&] {
        std::string command = "prolong --orders ";
        for (Unknown y = 0; y < m.size(); ++y)
            command += (y > 0 ? "," : "") + ring.name(y) + "=" + std::to_string(m[y]);
        return command_comment(command, context) + to_text(System{ring, C.elements()});
    };
    ProlongSteps steps(C.elements(), m, ring, context);
    return reproducibly(input, [&] { return prolong(C.elements(), m, ring, steps); });
}

}  // namespace rgbound
