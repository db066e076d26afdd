"""From trees and the values of other libraries to elements and matrices of one field."""
