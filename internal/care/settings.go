package care

// Settings are the clinic's own facts and choices.
type Settings struct {
	Name    string  `json:"name,omitempty"`
	Address Address `json:"address,omitzero"`
	// Hours are those of a nurse who has none of her own.
	Hours   Hours   `json:"hours"`
	Cutoffs []Clock `json:"cutoffs,omitempty"`
	Dropoff Minutes `json:"dropoff"`
	Costs   Costs   `json:"costs"`
	Driving Driving `json:"driving"`
}

// Costs are the minutes of driving that the clinic would accept to avoid each thing.
type Costs struct {
	Regular         Minutes `json:"regular"`
	OnCall          Minutes `json:"on_call"`
	Continuity      Minutes `json:"continuity"`
	NeighbourSector Minutes `json:"neighbour_sector"`
	FarSector       Minutes `json:"far_sector"`
	PutOff          Minutes `json:"put_off"` // an unserved visit that can wait
	Missed          Minutes `json:"missed"`  // one that cannot
}

// DefaultSettings are those of a new clinic.
func DefaultSettings() Settings {
	return Settings{
		Hours: Hours{At(8, 0), At(12, 0)}, Cutoffs: []Clock{At(10, 0), At(11, 0)}, Dropoff: 3,
		Costs: Costs{
			Regular: 400, OnCall: 800, Continuity: 100, NeighbourSector: 40, FarSector: 60, PutOff: 2000, Missed: 20000,
		},
		Driving: Driving{Detour: 1.3, KmPerHour: 45, Parking: 2},
	}
}
