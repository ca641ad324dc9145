#include "prove/coq/proof.h"

#include <charconv>
#include <nlohmann/json.hpp>

#include "rgbound/algebra/errors.h"
#include "rgbound/algebra/numbers.h"
#include "rgbound/algebra/sets.h"
#include "rgbound/algebra/terms.h"
#include "rgbound/read/document.h"
#include "rgbound/text/detail/unicode.h"

namespace rgbound::coq {
namespace {

using Json = nlohmann::json;

constexpr const char* malformed = "the certificate is malformed or cut off";

Derivation derivation_named(std::string_view name, const Ring& ring) {
    const std::vector<std::string>& names = ring.declarations().derivations;
    const auto found = std::ranges::find(names, name);
    expect(found != names.end(), malformed);
    return found - names.begin();
}

/// Reads a polynomial that is multiplied out. `read_polynomial` will not do: a proof may exceed its limits on orders
/// and degrees, even if the input does not.
class PolynomialScanner {
public:
    PolynomialScanner(std::string text, const Ring& ring) : text_(std::move(text)), ring_(ring) {
        std::erase(text_, ' ');
        rest_ = text_;
    }

    Polynomial whole() {
        std::vector<Term> all;
        do {
            all.push_back(term(take("-") ? -1 : 1));
        } while (take("+") || rest_.starts_with('-'));
        expect(rest_.empty(), malformed);
        return from_terms(std::move(all));
    }

private:
    Term term(int sign) {
        Term result{sign, {}};
        do {
            if (!rest_.empty() && io::is_digit(rest_.front())) {
                result.coefficient = result.coefficient * integer_from_digits(digits());
            } else {
                const Variable v = variable();
                result.powers.push_back({v, take("^") ? number() : 1});
            }
        } while (take("*"));
        return result;
    }

    Variable variable() {
        const auto v = ring_.find_variable(up_to(rest_.find_first_of("+-*^'[")));
        if (!v) throw PreconditionError(malformed);
        if (*v < Ring::first_derivative) return *v;
        if (!ring_.is_ordinary()) return with_derivations(*v);
        std::size_t order = up_to(rest_.find_first_not_of('\'')).size();
        if (take("^(")) {
            order += number();
            expect(take(")"), malformed);
        }
        return ring_.derivative(ring_.unknown_of(*v), order);
    }

    Variable with_derivations(Variable v) {
        if (!take("[")) return v;
        do {
            v = ring_.derived(v, derivation_named(up_to(rest_.find_first_of(",]")), ring_));
        } while (take(","));
        expect(take("]"), malformed);
        return v;
    }

    std::size_t number() {
        const std::string_view text = digits();
        std::uint32_t n = 0;
        expect(std::from_chars(text.data(), text.data() + text.size(), n).ec == std::errc(), malformed);
        return n;
    }

    std::string_view digits() { return up_to(rest_.find_first_not_of("0123456789")); }

    std::string_view up_to(std::size_t end) {
        const std::string_view start = rest_.substr(0, end);
        rest_.remove_prefix(start.size());
        return start;
    }

    bool take(std::string_view token) {
        if (!rest_.starts_with(token)) return false;
        rest_.remove_prefix(token.size());
        return true;
    }

    std::string text_;
    std::string_view rest_;
    const Ring& ring_;
};

Ring ring_of(const Json& system) {
    const std::string ranking = system.at("ranking");
    Declarations declarations{.ranking = ranking.empty() ? Ranking() : read_ranking(ranking),
                              .constants = system.at("constants"),
                              .parameters = system.at("parameters")};
    for (const Json& name : system.at("independent")) declarations.derivations.push_back(name);
    return Ring(declarations);
}

class ProofReader {
public:
    ProofReader(const Json& header, const Ring& ring) : proof_{{ring}, std::nullopt} {
        const Component input = conditions(header.at("system"));
        proof_.system.equations = input.equations;
        proof_.system.inequations = input.inequations;
        if (header.contains("member")) proof_.member = polynomial(header.at("member"));
    }

    /// The other rules prove what the theorem does not state, such as that each component has a solution.
    void add(const Json& line) {
        const Json& rule = line.at("rule");
        const certificate::Id id = line.at("id");
        if (rule == "polynomial") polynomials_.emplace(id, polynomial(line.at("value")));
        if (rule == "system") systems_.emplace(id, plain_conditions(conditions(line)));
        if (rule == "identity") identities_.emplace(id, std::make_shared<Identity>(identity(line)));
        if (rule == "cover") proof_.covers.push_back(cover(line));
    }

    Proof conclude(const Json& result) {
        expect(result.at("form") == "regular", "a proof for Coq needs a certificate of the regular form");
        for (const Json& component : result.at("components")) proof_.components.push_back(conditions(component));
        expect(!proof_.member || proof_.components.empty(), "a proof for Coq needs a membership that holds");
        return std::move(proof_);
    }

private:
    template <class Value>
    static const Value& cited(const std::map<certificate::Id, Value>& lines, const Json& id) {
        const auto found = lines.find(id.get<certificate::Id>());
        if (found == lines.end()) throw PreconditionError(malformed);
        return found->second;
    }

    [[nodiscard]] Polynomial polynomial(const Json& value) const {
        if (!value.is_string()) return cited(polynomials_, value);
        return PolynomialScanner(value.get<std::string>(), proof_.system.ring).whole();
    }

    [[nodiscard]] Polynomials polynomials(const Json& values) const {
        Polynomials all;
        for (const Json& value : values) all.push_back(polynomial(value));
        return all;
    }

    [[nodiscard]] Component conditions(const Json& object) const {
        return {polynomials(object.at("equations")), polynomials(object.at("inequations"))};
    }

    [[nodiscard]] Identity identity(const Json& line) const {
        const Json& plus = line.at("plus");
        expect(plus.size() <= 1, "a proof for Coq needs identities with at most one multiple");
        return {polynomials(line.at("left")), polynomials(line.at("right")),
                plus.empty() ? 0 : polynomial(plus.at(0).at(0)), plus.empty() ? 0 : polynomial(plus.at(0).at(1))};
    }

    [[nodiscard]] Cover cover(const Json& line) const {
        Cover result{cited(systems_, line.at("system")), {}};
        for (const Json& entry : line.at("steps")) result.steps.push_back(step(entry));
        return result;
    }

    [[nodiscard]] Step step(const Json& entry) const {
        const Json& kind = entry.at(0);
        if (kind == "to") return {.kind = Step::Kind::to, .target = cited(systems_, entry.at(1))};
        const Polynomial p = polynomial(entry.at(1));
        if (kind == "if zero" || kind == "if nonzero") return {Step::Kind::split, {p, kind == "if zero"}};
        if (kind == "derive") {
            const Ring& ring = proof_.system.ring;
            const Derivation by = ring.is_ordinary() ? 0 : derivation_named(entry.at(2).get<std::string>(), ring);
            return {.kind = Step::Kind::derive, .fact = {p, true}, .by = by};
        }
        if (kind == "absurd") return {Step::Kind::absurd, {p, true}};
        expect(kind == "zero" || kind == "nonzero", malformed);
        return {Step::Kind::infer, {p, kind == "zero"}, cited(identities_, entry.at(2))};
    }

    Proof proof_;
    std::map<certificate::Id, Polynomial> polynomials_;
    std::map<certificate::Id, Component> systems_;
    std::map<certificate::Id, std::shared_ptr<const Identity>> identities_;
};

Json next_line(std::istream& certificate) {
    std::string text;
    std::getline(certificate, text);
    return Json::parse(text);
}

}  // namespace

Proof read_proof(std::istream& certificate, const std::optional<Ring>& ring) {
    try {
        const Json header = next_line(certificate);
        expect(header.at("certificate") == 1 || header.at("certificate") == 3,
               "a proof for Coq needs a certificate of version 1 or 3");
        expect(!header.at("system").contains("union"), "a proof for Coq needs a certificate about one system");
        ProofReader reader(header, ring ? *ring : ring_of(header.at("system")));
        Json line = next_line(certificate);
        for (; line.at("rule") != "result"; line = next_line(certificate)) reader.add(line);
        return reader.conclude(line);
    } catch (const Json::exception&) {
        throw PreconditionError(malformed);
    } catch (const InputError&) {
        throw PreconditionError(malformed);
    }
}

Component plain_conditions(Component conditions) {
    std::erase(conditions.equations, 0);
    std::erase_if(conditions.inequations, [](const Polynomial& h) { return in_field(h) && !h.is_zero(); });
    return {as_set(std::move(conditions.equations)), as_set(std::move(conditions.inequations))};
}

}  // namespace rgbound::coq
