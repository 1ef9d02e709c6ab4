/** Entry (i, j) of a block is stored at `offset + i + j * stride`; a diagonal block has stride 0. */
export interface Part {
  readonly size: number;
  readonly offset: number;
  readonly stride: number;
  /** The position of its first row among all n. */
  readonly first: number;
}

/** The storage of a block-diagonal matrix: the dense blocks, then all diagonal and 1 by 1 blocks as one vector. */
export class ProductCone {
  readonly dense: Part[] = [];
  readonly diagonal: Part;
  /** Where each of the problem's blocks went. */
  readonly places: Part[] = [];
  /** The total order n. */
  readonly order: number;
  /** How many numbers one matrix takes. */
  readonly length: number;

  /** A block of size −k is diagonal. */
  constructor(blocks: readonly number[]) {
    let offset = 0;
    let first = 0;
    const place = (index: number, stride: number): Part => {
      const size = Math.abs(blocks[index]);
      const part = { size, offset, stride, first };
      this.places[index] = part;
      offset += stride ? size * size : size;
      first += size;
      return part;
    };
    for (const [index, size] of blocks.entries()) if (size > 1) this.dense.push(place(index, size));
    const tail = { offset, first };
    for (const [index, size] of blocks.entries()) if (size <= 1) place(index, 0);
    this.diagonal = { size: first - tail.first, offset: tail.offset, stride: 0, first: tail.first };
    this.order = first;
    this.length = offset;
  }

  get parts(): Part[] {
    return this.diagonal.size > 0 ? [...this.dense, this.diagonal] : this.dense;
  }
}
