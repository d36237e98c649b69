export interface MatterProps {
  params: Promise<{ matterId: string }>;
}

export interface CountProps {
  params: Promise<{ countId: string }>;
}
