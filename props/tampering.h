#pragma once

#include <nlohmann/json.hpp>

#include "generators.h"
#include "rgbound/algebra/terms.h"
#include "rgbound/write/write.h"
#include "verify/checker.h"

// Checking certificates, and spoiling them.
namespace rgbound::props {

using Json = nlohmann::json;
using rgbound_verify::Report;
using rgbound_verify::Status;
/// The lines of a certificate.
using Proof = std::vector<Json>;

inline Report verified(const std::string& certificate, const System* system = nullptr) {
    std::istringstream in(certificate);
    std::istringstream expected(system == nullptr ? "" : to_json(*system));
    return rgbound_verify::check_certificate(in, system == nullptr ? nullptr : &expected);
}

inline Proof lines_of(const std::string& certificate) {
    std::istringstream in(certificate);
    Proof proof;
    for (std::string line; std::getline(in, line);) proof.push_back(Json::parse(line));
    return proof;
}

inline std::string text_of(const Proof& proof) {
    std::string text;
    for (const Json& line : proof) text += line.dump() + "\n";
    return text;
}

/// Ways to spoil a certificate. Each throws Skip if the certificate has nothing of its kind.
class Tamperer {
public:
    Tamperer(Proof& proof, const Ring& ring, Random& random) : proof_(proof), ring_(ring), random_(random) {}

    void change_a_coefficient() {
        std::vector<Json*> texts;
        for (std::size_t i = 1; i + 1 < proof_.size(); ++i) {
            for (const char* key : {"value", "numerator", "denominator", "left", "right", "plus", "subject", "chain"}) {
                if (proof_[i].contains(key)) collect_strings(proof_[i][key], texts);
            }
        }
        change_a_term(*any(texts));
    }

    /// Another line takes its place, since a gap in the ids is rejected at once.
    void drop_a_line() {
        const std::size_t index = random_.between(1, proof_.size() - 2);
        proof_[index] = {{"id", index + 1}, {"rule", "polynomial"}, {"value", "0"}};
    }

    void drop_a_step() { erase_any(any(lines_with("steps"))->at("steps")); }

    /// The steps go on as if the first case of a split did not exist, and a component goes with it.
    void drop_a_branch() {
        Json& steps = *any(splitting_covers());
        const auto split = std::find_if(steps.begin(), steps.end(), is_split);
        steps.erase(split, std::find_if(split, steps.end(), is_closing) + 1);
        if (!components().empty()) erase_any(components());
    }

    void change_the_input() { change_conditions(an_input()); }

    /// A line that stated the old input states the new one, so that the fault lies deeper.
    void change_the_input_and_the_root() {
        Json& input = an_input();
        const char* side = random_.percent(50) ? "equations" : "inequations";
        const std::string p = to_text(random_polynomial(ring_, random_), ring_);
        input[side].push_back(p);
        root().at(side).push_back(p);
    }

    void change_the_result() {
        if (components().empty() || random_.percent(20)) {
            const Json& system = *any(lines_with("equations"));
            components().push_back({{"equations", system["equations"]},
                                    {"inequations", system["inequations"]},
                                    {"whole", system["id"]},
                                    {"choices", system["id"]}});
        } else if (random_.percent(40)) {
            erase_any(components());
        } else {
            change_conditions(components()[random_.below(components().size())]);
        }
    }

    /// The last case of a cover ends as the first did, and so leads to none of its own components.
    void use_a_sibling() {
        Json& steps = *any(splitting_covers());
        const auto split = std::find_if(steps.begin(), steps.end(), is_split);
        const Json first(split + 1, std::find_if(split, steps.end(), is_closing) + 1);
        steps.erase(steps.end() - 1);
        steps.insert(steps.end(), first.begin(), first.end());
        if (!components().empty()) erase_any(components());
    }

    /// A system is stated after the cover that starts from it.
    void refer_forward() {
        Json& cover = *any(lines_with("steps"));
        Json system = proof_.at(cover["system"].get<std::size_t>() - 1);
        cover["system"] = system["id"] = proof_.size();
        proof_.insert(proof_.end() - 1, system);
    }

    /// From p·1 = p and p = 0, for an equation p of the input, comes 1 = 0 and so the answer "inconsistent".
    void divide_by_zero() {
        const Json root = this->root();
        if (root["equations"].empty()) throw Skip{"nothing to tamper with"};
        const Json p = root["equations"][random_.below(root["equations"].size())];
        const std::size_t id = proof_.size();
        const Json steps = Json::array({Json::array({"zero", "1", id}), Json::array({"absurd", "1"})});
        const Json identity{{"id", id},
                            {"rule", "identity"},
                            {"left", Json::array({p, "1"})},
                            {"right", Json::array({p})},
                            {"plus", Json::array()}};
        const Json cover{{"id", id + 1}, {"rule", "cover"}, {"system", root["id"]}, {"steps", steps}};
        components().clear();
        proof_.insert(proof_.end() - 1, {identity, cover});
    }

    /// Of a line, or of the header, where it decides the leaders of the result.
    void change_a_ranking() {
        std::vector<Json*> ranked = lines_with("ranking");
        Json& line = ranked.empty() || random_.percent(30) ? proof_.front()["system"] : *any(ranked);
        line["ranking"] = to_text(random_reranking(ring_, random_).declarations().ranking);
    }

    void change_what_is_kept() {
        Json& keep = any(lines_with("keep"))->at("keep");
        const std::string name = ring_.name(random_.below(ring_.unknown_count()));
        if (std::erase(keep.get_ref<Json::array_t&>(), name) == 0) keep.push_back(name);
    }

    /// A relation goes from the result, and from each system that has it, so that the proof is about what is left.
    void forget_a_relation() {
        if (components().empty()) throw Skip{"nothing to tamper with"};
        Json& equations = components()[random_.below(components().size())]["equations"];
        if (equations.empty()) throw Skip{"nothing to tamper with"};
        const Json lost = equations.back();
        equations.erase(equations.size() - 1);
        for (Json* line : lines_with("equations")) {
            std::erase_if(line->at("equations").get_ref<Json::array_t&>(), [&](const Json& id) {
                return id.is_number() && proof_.at(id.get<std::size_t>() - 1)["value"] == lost;
            });
        }
    }

    /// Another system is cited as the whole set of a component, or as its choices.
    void cite_another_system() {
        std::vector<Json*> ids;
        for (Json& component : components()) {
            for (const char* key : {"whole", "choices"}) {
                if (component.contains(key)) ids.push_back(&component[key]);
            }
        }
        *any(ids) = any(lines_with("equations"))->at("id");
    }

    void repeat_a_component() {
        if (components().empty() || !components()[0].contains("choices")) throw Skip{"nothing to tamper with"};
        components().push_back(components()[random_.below(components().size())]);
    }

    void drop_a_part() {
        Json& system = proof_.front()["system"];
        if (!system.contains("union") || system["union"].empty()) throw Skip{"nothing to tamper with"};
        erase_any(system["union"]);
    }

    /// It still vanishes on every solution, and no longer implies the true one.
    void multiply_a_relation() {
        if (components().empty() || components()[0]["equations"].empty()) throw Skip{"nothing to tamper with"};
        Json& text = components()[0]["equations"].back();
        const Polynomial p = read_polynomial(text.get<std::string>(), ring_);
        text = to_text(p * (p + random_.nonzero(2)), ring_);
    }

private:
    /// The first `system` line. The proof for a model has none.
    Json& root() {
        const std::vector<Json*> systems = lines_with("equations");
        if (systems.empty()) throw Skip{"nothing to tamper with"};
        return *systems.front();
    }

    Json& an_input() {
        Json& system = proof_.front()["system"];
        if (!system.contains("union")) return system;
        if (system["union"].empty()) throw Skip{"nothing to tamper with"};
        return system["union"][random_.below(system["union"].size())];
    }

    static bool is_split(const Json& step) { return step[0] == "if zero" || step[0] == "if nonzero"; }
    static bool is_closing(const Json& step) { return step[0] == "to" || step[0] == "absurd"; }

    static void collect_strings(Json& value, std::vector<Json*>& found) {
        if (value.is_string()) found.push_back(&value);
        if (!value.is_array()) return;
        for (Json& item : value) collect_strings(item, found);
    }

    Json& components() { return proof_.back()["components"]; }

    Json* any(const std::vector<Json*>& choices) {
        if (choices.empty()) throw Skip{"nothing to tamper with"};
        return random_.pick(choices);
    }

    void erase_any(Json& items) { items.erase(random_.below(items.size())); }

    std::vector<Json*> lines_with(const char* key) {
        std::vector<Json*> found;
        for (Json& line : proof_) {
            if (line.contains(key)) found.push_back(&line);
        }
        return found;
    }

    std::vector<Json*> splitting_covers() {
        std::vector<Json*> found;
        for (Json* line : lines_with("steps")) {
            Json& steps = line->at("steps");
            if (std::any_of(steps.begin(), steps.end(), is_split)) found.push_back(&steps);
        }
        return found;
    }

    void change_a_term(Json& text) {
        const Polynomial p = read_polynomial(text.get<std::string>(), ring_);
        Term change = p.is_zero() ? Term{} : random_.pick(terms(p));
        change.coefficient = random_.nonzero(2);
        text = to_text(p + from_terms({change}), ring_);
    }

    void change_conditions(Json& conditions) {
        Json& side = conditions[random_.percent(60) ? "equations" : "inequations"];
        if (side.empty() || random_.percent(30)) {
            side.push_back(to_text(random_polynomial(ring_, random_), ring_));
        } else if (random_.percent(50)) {
            erase_any(side);
        } else {
            change_a_term(side[random_.below(side.size())]);
        }
    }

    Proof& proof_;
    const Ring& ring_;
    Random& random_;
};

struct Tampering {
    std::string name;
    void (Tamperer::*apply)();
};

inline const std::vector<Tampering> tamperings{
    {"a coefficient", &Tamperer::change_a_coefficient},
    {"a dropped line", &Tamperer::drop_a_line},
    {"a dropped step", &Tamperer::drop_a_step},
    {"a dropped branch", &Tamperer::drop_a_branch},
    {"a changed input", &Tamperer::change_the_input},
    {"a changed input and root", &Tamperer::change_the_input_and_the_root},
    {"a changed result", &Tamperer::change_the_result},
    {"a fact of a sibling", &Tamperer::use_a_sibling},
    {"a forward reference", &Tamperer::refer_forward},
    {"a division by zero", &Tamperer::divide_by_zero},
};

/// Those that need a key of version 2.
inline const std::vector<Tampering> tamperings_of_version_2{
    {"a changed ranking", &Tamperer::change_a_ranking},        {"other kept unknowns", &Tamperer::change_what_is_kept},
    {"a forgotten relation", &Tamperer::forget_a_relation},    {"another system cited", &Tamperer::cite_another_system},
    {"a repeated component", &Tamperer::repeat_a_component},   {"a dropped part", &Tamperer::drop_a_part},
    {"a multiplied relation", &Tamperer::multiply_a_relation},
};

inline Proof tampered(const Tampering& tampering, Proof proof, const Ring& ring, Random& random) {
    Tamperer tamperer(proof, ring, random);
    (tamperer.*tampering.apply)();
    proof.back()["id"] = proof.size();
    return proof;
}

}  // namespace rgbound::props
