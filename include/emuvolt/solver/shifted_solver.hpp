#pragma once

#include <algorithm>
#include <array>
#include <complex>
#include <cstddef>
#include <memory>
#include <span>
#include <type_traits>
#include <vector>

#include "emuvolt/linalg/block_tridiagonal.hpp"
#include "emuvolt/mechanism/blocks.hpp"
#include "emuvolt/space/spatial_operator.hpp"

namespace emuvolt::detail {

using Complex = std::complex<double>;

/// Solves (σ · mass + coupling − mass · Jacobian) x = r for several shifts σ at once, and keeps factorizations in
/// slots.
///
/// This is the only part of a time step that depends on the block size. Behind this interface it is specialised at
/// compile time, and the rest of the solver is compiled once.
///
/// Vectors are arranged by node, field, shift and, if complex, real and imaginary part. Each node has one field more
/// than the problem, always zero, for the empty rows of a block that is not full.
class ShiftedSolver {
 public:
  ShiftedSolver() = default;
  ShiftedSolver(const ShiftedSolver&) = delete;
  ShiftedSolver& operator=(const ShiftedSolver&) = delete;
  virtual ~ShiftedSolver() = default;

  virtual int slots() const = 0;
  virtual int numbers_per_field() const = 0;
  virtual void factor(int slot, std::span<const Complex> shifts, const std::vector<double>& jacobian) = 0;

  /// What a unit source of one field at node 0 does to another there.
  virtual Complex response(int slot, int shift, int field, int source) const = 0;

  /// Takes r, and overwrites its node 0 with what x is there if the electrode adds nothing.
  virtual void eliminate(int slot, double* values) = 0;

  /// Takes what the electrode adds at node 0, and overwrites everything with x.
  virtual void substitute(int slot, double* values) = 0;
};

/// Every pair of a block and a shift is a system of its own. They are solved side by side in vector lanes.
template <int BlockSize, class Value>
class LaneSolver final : public ShiftedSolver {
 public:
  LaneSolver(const SpatialOperator& space, const BlockLayout& layout, int shifts, int wanted_slots)
      : space_(space),
        layout_(layout),
        shifts_(shifts),
        packs_((layout.blocks * shifts + lane_count - 1) / lane_count),
        matrix_size_(Matrix::storage_size(space.pattern, layout.size)),
        solution_(static_cast<std::size_t>(packs_) * space.nodes() * layout.size),
        source_(layout.size) {
    constexpr std::size_t memory_for_slots = std::size_t{1} << 28;
    const std::size_t slot_size = matrix_size_ * packs_;
    slots_ = static_cast<int>(std::clamp<std::size_t>(memory_for_slots / (slot_size * sizeof(Value)), 1, wanted_slots));
    storage_ = std::make_unique_for_overwrite<Value[]>(slot_size * slots_);  // Slots never used are never touched.
    assign_lanes();
  }

  int slots() const override { return slots_; }
  int numbers_per_field() const override { return parts * shifts_; }

  void factor(int slot, std::span<const Complex> shifts, const std::vector<double>& jacobian) override {
    for (int pack = 0; pack < packs_; ++pack) {
      const Matrix system = matrix(slot, pack);
      set_transport(system, pack);
      add_local_terms(system, pack, shifts, jacobian);
      system.factor();
    }
  }

  Complex response(int slot, int shift, int field, int source) const override {
    if (layout_.block_of[field] != layout_.block_of[source]) return 0;
    const int system = layout_.block_of[field] * shifts_ + shift;
    const Value& entry = matrix(slot, system / lane_count)
                             .inverse_at_first_node()[layout_.row_of[field] * size() + layout_.row_of[source]];
    if constexpr (parts == 2) {
      return {entry.real[system % lane_count], entry.imag[system % lane_count]};
    } else {
      return entry[system % lane_count];
    }
  }

  void eliminate(int slot, double* values) override {
    for (int pack = 0; pack < packs_; ++pack) gather(pack, values, space_.nodes(), solution(pack));
    for (int pack = 0; pack < packs_; ++pack) {
      matrix(slot, pack).eliminate(solution(pack));
      scatter(pack, solution(pack), 1, values);
    }
  }

  void substitute(int slot, double* values) override {
    for (int pack = 0; pack < packs_; ++pack) {
      gather(pack, values, 1, source_.data());
      matrix(slot, pack).add_source_at_first_node(solution(pack), source_.data());
      matrix(slot, pack).substitute(solution(pack));
    }
    for (int pack = 0; pack < packs_; ++pack) scatter(pack, solution(pack), space_.nodes(), values);
  }

 private:
  using Matrix = BlockTridiagonal<BlockSize, Value>;
  using LaneIndices = std::array<int, lane_count>;
  static constexpr int parts = std::is_same_v<Value, ComplexLanes> ? 2 : 1;

  /// One row of a block in each lane of a pack.
  struct LaneRow {
    LaneIndices field;   ///< An empty row copies the transport of field 0, to stay regular.
    LaneIndices offset;  ///< Into a node's values.
    Lanes filled;        ///< 1, or 0 for an empty row.
  };

  static Value make_value(const Lanes& real, const Lanes& imag) {
    if constexpr (parts == 2) {
      return {real, imag};
    } else {
      return real;
    }
  }

  int size() const { return BlockSize == Eigen::Dynamic ? layout_.size : BlockSize; }
  Matrix matrix(int slot, int pack) const {
    return {space_.pattern, size(), storage_.get() + (slot * packs_ + pack) * matrix_size_};
  }
  Value* solution(int pack) { return solution_.data() + static_cast<std::ptrdiff_t>(pack) * space_.nodes() * size(); }
  const LaneRow& lane_row(int pack, int row) const { return rows_[pack * size() + row]; }

  void assign_lanes() {
    LaneRow empty{.field = {}, .offset = {}, .filled = make_lanes([](int) { return 0.0; })};
    empty.offset.fill(space_.fields * numbers_per_field());
    rows_.assign(static_cast<std::size_t>(packs_) * size(), empty);
    for (int field = 0; field < space_.fields; ++field) {
      for (int shift = 0; shift < shifts_; ++shift) {
        const int system = layout_.block_of[field] * shifts_ + shift;
        LaneRow& row = rows_[system / lane_count * size() + layout_.row_of[field]];
        row.field[system % lane_count] = field;
        row.offset[system % lane_count] = field * numbers_per_field() + shift * parts;
        row.filled[system % lane_count] = 1;
      }
    }
  }

  void set_transport(const Matrix& system, int pack) const {
    const Lanes zero = make_lanes([](int) { return 0.0; });
    const bool scaled = !space_.inverse_fraction.empty();
    for (int i = 0; i < size(); ++i) {
      const LaneIndices field = lane_row(pack, i).field;
      const auto pick = [&](const std::vector<double>& table, int index) {
        const double* values = table.data() + static_cast<std::ptrdiff_t>(index) * space_.fields;
        return make_lanes([&](int lane) { return values[field[lane]]; });
      };
      for (int node = 0; node < space_.nodes(); ++node) {
        const Pattern::Row row = space_.pattern.row(node);
        for (int column = row.first; column <= row.last; ++column) {
          Lanes coupling = pick(space_.coupling, row.offset + column);
          if (scaled) coupling *= pick(space_.inverse_fraction, column);
          Value* entries = system.block(row.offset + column) + i * size();
          for (int j = 0; j < size(); ++j) entries[j] = make_value(zero, zero);
          entries[i] = make_value(coupling, zero);
        }
      }
    }
  }

  void add_local_terms(const Matrix& system, int pack, std::span<const Complex> shifts,
                       const std::vector<double>& jacobian) const {
    const Lanes zero = make_lanes([](int) { return 0.0; });
    const Lanes real = make_lanes([&](int lane) { return shifts[(pack * lane_count + lane) % shifts_].real(); });
    const Lanes imag = make_lanes([&](int lane) { return shifts[(pack * lane_count + lane) % shifts_].imag(); });
    for (int node = 0; node < space_.nodes(); ++node) {
      const double mass = space_.mass[node];
      const double* slopes = jacobian.data() + static_cast<std::ptrdiff_t>(node) * space_.fields * size();
      Value* entry = system.block(space_.pattern.entry(node, node));
      for (int i = 0; i < size(); ++i, entry += size()) {
        const LaneRow& row = lane_row(pack, i);
        for (int j = 0; j < size(); ++j) {
          const Lanes slope = make_lanes([&](int lane) { return slopes[row.field[lane] * size() + j]; });
          entry[j] = entry[j] - make_value(mass * row.filled * slope, zero);
        }
        entry[i] = entry[i] + make_value(mass * real + (1.0 - row.filled), mass * imag);
      }
    }
  }

  void gather(int pack, const double* values, int nodes, Value* to) const {
    const int stride = (space_.fields + 1) * numbers_per_field();
    for (int i = 0; i < size(); ++i) {
      const LaneIndices offset = lane_row(pack, i).offset;
      const double* from = values;
      for (int node = 0; node < nodes; ++node, from += stride) {
        to[node * size() + i] = make_value(make_lanes([&](int lane) { return from[offset[lane]]; }),
                                           make_lanes([&](int lane) { return from[offset[lane] + parts - 1]; }));
      }
    }
  }

  void scatter(int pack, const Value* from, int nodes, double* values) const {
    const int stride = (space_.fields + 1) * numbers_per_field();
    for (int i = 0; i < size(); ++i) {
      const LaneIndices offset = lane_row(pack, i).offset;
      double* to = values;
      for (int node = 0; node < nodes; ++node, to += stride) {
        const Value value = from[node * size() + i];
        for (int lane = 0; lane < lane_count; ++lane) {
          if constexpr (parts == 2) {
            to[offset[lane]] = value.real[lane];
            to[offset[lane] + 1] = value.imag[lane];
          } else {
            to[offset[lane]] = value[lane];
          }
        }
      }
    }
  }

  const SpatialOperator& space_;
  const BlockLayout& layout_;
  int shifts_;
  int packs_;
  std::size_t matrix_size_;
  int slots_ = 1;
  std::vector<Value> solution_;
  std::vector<Value> source_;
  std::vector<LaneRow> rows_;
  std::unique_ptr<Value[]> storage_;
};

using SolverFactory = std::unique_ptr<ShiftedSolver> (*)(const SpatialOperator&, const BlockLayout&, int shifts,
                                                         int slots);

/// A method of one stage has a real shift; the others have conjugate pairs.
template <int BlockSize, int Stages>
std::unique_ptr<ShiftedSolver> make_shifted_solver(const SpatialOperator& space, const BlockLayout& layout, int shifts,
                                                   int slots) {
  if constexpr (Stages == 1) {
    return std::make_unique<LaneSolver<BlockSize, Lanes>>(space, layout, shifts, slots);
  } else {
    return std::make_unique<LaneSolver<BlockSize, ComplexLanes>>(space, layout, shifts, slots);
  }
}

}  // namespace emuvolt::detail
