declare module "ml-knn" {
  export default class KNN {
    constructor(points: number[][], labels: number[], options: { k: number });
    /** Each neighbour is its point with the label appended, and its distance. */
    kdTree: { nearest(point: number[], count: number): [number[], number][] };
  }
}

declare module "convnetjs" {
  export class Vol {
    constructor(values: number[]);
    w: Float64Array;
  }
  export class Net {
    makeLayers(layers: Record<string, string | number>[]): void;
    getParamsAndGrads(): { params: Float64Array }[];
    forward(input: Vol): Vol;
  }
  export class Trainer {
    constructor(net: Net, options: Record<string, string | number>);
    train(input: Vol, label: number): void;
  }
  const convnet: { Vol: typeof Vol; Net: typeof Net; Trainer: typeof Trainer };
  export default convnet;
}
