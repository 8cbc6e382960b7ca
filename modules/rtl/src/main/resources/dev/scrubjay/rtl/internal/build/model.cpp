// The only code of ours that is compiled for each design.
#include "model.h"

#include "Vscrubjay_top.h"

namespace scrubjay {
namespace {

class GeneratedModel final : public Model {
public:
    explicit GeneratedModel(VerilatedContext& context) : top_(&context, "") {}

    std::uint32_t* inputs() override { return top_.inputs.data(); }

    const std::uint32_t* outputs() override { return top_.outputs.data(); }

    void evaluate(bool clock) override {
        top_.clock = clock ? 1 : 0;
        top_.eval();
    }

    void traceTo(VerilatedVcdC& waveform) override { top_.trace(&waveform, kAllLevels); }

private:
    static constexpr int kAllLevels = 99;
    Vscrubjay_top top_;
};

}  // namespace

std::unique_ptr<Model> newModel(VerilatedContext& context) { return std::make_unique<GeneratedModel>(context); }

}  // namespace scrubjay
