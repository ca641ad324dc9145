#pragma once

#include "rgbound/decompose/prolong.h"

namespace rgbound {

/// The variables of Differentiate&Autoreduce.
struct ProlongState {
    Polynomials D;
    Polynomials B{};
    Polynomials contents{};
};

/// The witness of one iteration.
struct ProlongStep {
    /// Its dividend is f.
    Reduction reduction;
    /// The element of B whose derivative f is, unless f came from D.
    std::optional<Polynomial> antiderivative{};
    /// Of the remainder. The last base is the element that joined B.
    Factorization scaled{};
};

/// The contracts of one call. Statements about a single element are tested when it joins B, and again whenever the
/// earlier elements are not what they were.
class ProlongInvariants {
public:
    ProlongInvariants(const Polynomials& C, const Orders& m, const Ring& ring, Context& context);

    void check_step(const ProlongState& state, const ProlongStep& step);
    void check_unit_ideal(const ProlongState& state, const ProlongStep& step);
    void check_result(const ProlongState& state, const Polynomials& B0);

private:
    struct View;
    void check_structure(const View& now);
    void check_ideals(const View& now, const ProlongStep& step);
    [[nodiscard]] bool lies_in_source_ideal(const Polynomials& B, const ProlongStep& step) const;
    [[nodiscard]] bool stays_in_ideal(const Polynomials& B, const ProlongStep& step) const;
    void require(const Contract& contract, bool holds, const ProlongState& state);

    const Polynomials& C_;
    const Orders& m_;
    const Ring& ring_;
    Context& context_;
    Orders orders_of_C_;
    Orders orders_of_B_;
    Polynomials seen_;
    std::size_t iterations_ = 0;
};

}  // namespace rgbound
